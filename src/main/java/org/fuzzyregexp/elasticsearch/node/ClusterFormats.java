package org.fuzzyregexp.elasticsearch.node;

import org.elasticsearch.cluster.ClusterChangedEvent;
import org.elasticsearch.cluster.ClusterStateApplier;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.common.settings.Settings;
import org.fuzzyregexp.lucene.gram.TextFormat;

/**
 * Knows the newest format of {@code fuzzy_text} that every node can read, so that a field mapped
 * during a rolling upgrade fails no shard. Each node states its newest as an attribute; the first
 * release had none.
 */
public final class ClusterFormats implements ClusterStateApplier {
  private static final String ATTRIBUTE = "fuzzy_regexp.format_version";

  private volatile int newestInCommon = TextFormat.NEWEST_VERSION;

  /** The settings by which this node tells the others. */
  public static Settings ofThisNode() {
    return Settings.builder().put("node.attr." + ATTRIBUTE, TextFormat.NEWEST_VERSION).build();
  }

  @Override
  public void applyClusterState(ClusterChangedEvent event) {
    int newest = TextFormat.NEWEST_VERSION;
    for (DiscoveryNode node : event.state().nodes()) {
      if (node.canContainData() || node.isMasterNode()) {
        String stated = node.getAttributes().getOrDefault(ATTRIBUTE, "");
        newest = Math.min(newest, stated.matches("[1-9]\\d?") ? Integer.parseInt(stated) : 1);
      }
    }
    newestInCommon = newest;
  }

  int newestInCommon() {
    return newestInCommon;
  }
}
