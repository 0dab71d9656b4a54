package org.fuzzyregexp.bench.upgrade;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.bench.FirstRelease;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;

/**
 * {@code bench/run rolling-upgrade [--master-first] [ZIP]}: starts two nodes of the first release,
 * fills an index, and upgrades one node at a time while it is searched. The first release is built
 * from git unless its zip, or the folder that holds it, is given. Any fault ends the run with 1.
 */
public final class RollingUpgradeTask {
  private final List<LocalNode> nodes;
  private final Archive archive = new Archive();

  private RollingUpgradeTask(List<LocalNode> nodes) {
    this.nodes = nodes;
  }

  public static void main(String[] args) throws IOException {
    List<String> given = new ArrayList<>(List.of(args));
    boolean masterFirst = given.remove("--master-first");
    Path zip = FirstRelease.zip(given.isEmpty() ? null : given.get(0));
    // Assertions stay off: with them, a node dies of a request that it cannot read.
    NodeOptions options =
        new NodeOptions().heap("512m").jvmOption("-XX:TieredStopAtLevel=1").plugin(zip);
    List<LocalNode> nodes = LocalNode.startCluster(2, options);
    try {
      new RollingUpgradeTask(nodes).run(masterFirst ? 0 : 1);
    } finally {
      nodes.forEach(LocalNode::close);
    }
  }

  private void run(int first) {
    Client early = nodes.get(first).client();
    Client late = nodes.get(1 - first).client();
    archive.fill(early);
    checkEveryRoute("Both nodes are old");

    upgrade(nodes.get(first), late);
    checkEveryRoute("One node is old");
    archive.changeAllButTheHits(early);
    archive.changeAllButTheHits(late);
    checkEveryRoute("Both nodes have written");
    NewRequests.checkRefused(early, late);

    upgrade(nodes.get(1 - first), early);
    checkEveryRoute("Both nodes are upgraded");
    NewRequests.checkAnswered(late);
    System.out.println("The hits were the same throughout, and each refusal was clear.");
  }

  private void upgrade(LocalNode node, Client other) {
    try (SteadySearches searches = new SteadySearches(archive, other)) {
      node.replacePlugin(BuildOutputs.plugin(), nodes.size());
      awaitGreen();
      System.out.println("While a node was upgraded: " + searches.finish());
    }
  }

  private void awaitGreen() {
    for (LocalNode node : nodes) {
      node.client().get("_cluster/health?wait_for_status=green&wait_for_nodes=2&timeout=5m");
    }
  }

  /** Each node coordinates, and each node's copies of the shards answer. */
  private void checkEveryRoute(String state) {
    awaitGreen();
    int searches = 0;
    for (LocalNode coordinator : nodes) {
      for (String holder : List.of("node-0", "node-1", "*")) {
        searches += archive.checkAll(coordinator.client(), holder);
      }
    }
    List<String> versions =
        nodes.get(0).client().get("_cat/plugins?format=json&s=name").findValuesAsText("version");
    System.out.printf("%s %s: %d searches gave the same hits%n", state, versions, searches);
  }
}
