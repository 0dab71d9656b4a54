package org.fuzzyregexp.elasticsearch.query;

import java.util.Set;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, during a rolling upgrade, what a node of release 0.1 cannot run. That node would refuse
 * it too, but only for its own shards and without knowing why: the user would get a 200 with some
 * of the hits, or be told that a documented key does not exist.
 */
public final class OlderNodes {
  private static final Set<String> KEYS_OF_FIRST_RELEASE =
      Set.of(
          "value", "literal", "fuzziness", "case_insensitive", "costs", "report", "require_index");

  private OlderNodes() {}

  /** Throws an {@link IllegalArgumentException} if some node does not know all of the query. */
  public static void check(QueryBody query) {
    String novelty = NodeServices.clusterHasFirstRelease() ? noveltyIn(query) : null;
    if (novelty != null) {
      refuse(novelty);
    }
  }

  /** Throws if some node is of the first release, which lacks what is named. */
  public static void refuse(String what) {
    if (NodeServices.clusterHasFirstRelease()) {
      throw new IllegalArgumentException(
          what
              + " needs version 0.2 of the fuzzy-regexp plugin on every node, but some still run"
              + " 0.1; finish the upgrade first ([GET _cat/plugins] lists the versions)");
    }
  }

  private static @Nullable String noveltyIn(QueryBody query) {
    QueryOptions options = query.options();
    if (options.kind() != QueryKind.REGEXP) {
      return "the query [" + options.kind().queryName() + "]";
    } else if (options.isList()) {
      return "a list in [value]";
    } else if (!query.fields().isOneName() || query.fields().hasWildcard()) {
      return "a search of several [fields]";
    } else if (options.fuzziness() instanceof Fuzziness.Share) {
      return "a share in [fuzziness]";
    } else if (options.report().overlap()) {
      return "the key [overlap]";
    }
    for (String key : options.keys().keySet()) {
      if (!KEYS_OF_FIRST_RELEASE.contains(key)) {
        return "the key [" + key + "]";
      }
    }
    return null;
  }
}
