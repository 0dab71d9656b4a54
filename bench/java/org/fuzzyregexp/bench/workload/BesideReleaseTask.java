package org.fuzzyregexp.bench.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.bench.FirstRelease;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;

/**
 * {@code bench/run beside-release [ZIP]}: the workload's searches on a node with release 0.1.0 and
 * on one with this build, each with indices that it wrote. The two take turns, so that drift hits
 * them alike. The release is built from git unless its zip, or the folder that holds it, is given.
 */
public final class BesideReleaseTask {
  static final double MOST_RATIO = 1.1;

  /**
   * Two JVMs with the same plugin can differ by a tenth in a row for as long as they run. So both
   * nodes restart between rounds, and a row's round with the median ratio counts.
   */
  private static final int ROUNDS = 5;

  private static final int WARM_UPS = 3;

  private BesideReleaseTask() {}

  public static void main(String[] args) throws IOException {
    NodeOptions released =
        new NodeOptions().plugin(FirstRelease.zip(args.length == 0 ? null : args[0]));
    try (LocalNode older = LocalNode.start(released);
        LocalNode newer = LocalNode.start(new NodeOptions())) {
      Map<String, List<List<Result>>> timings = new LinkedHashMap<>();
      for (int round = 0; round < ROUNDS; round++) {
        if (round > 0) {
          LocalNode.restart(List.of(older));
          LocalNode.restart(List.of(newer));
        }
        addRound(older, newer, timings);
      }
      print(timings);
    }
  }

  private static void addRound(
      LocalNode olderNode, LocalNode newerNode, Map<String, List<List<Result>>> timings) {
    Bench older = new Bench(Probe.ALL, olderNode.client().url());
    Bench newer = new Bench(Probe.ALL, newerNode.client().url());
    searches(older);
    Map<String, SearchCall> searches = searches(newer);
    List<Indices> nodes = List.of(older.indices(), newer.indices());
    for (int i = 0; i < WARM_UPS; i++) {
      nodes.forEach(node -> node.warmUp(List.copyOf(searches.values())));
    }
    searches.forEach(
        (label, search) ->
            timings
                .computeIfAbsent(label, unused -> new ArrayList<>())
                .add(Indices.timeInTurns(nodes, List.of(search, search))));
  }

  /** The searches by their labels. This builds their indices. */
  static Map<String, SearchCall> searches(Bench bench) {
    Map<String, SearchCall> searches = new LinkedHashMap<>();
    bench.probes.forEach(probe -> searches.put(probe.label(), bench.request(probe)));
    for (Probe probe : bench.workload()) {
      searches.put(probe.label() + ", no edits", SearchParts.exactRequest(bench, probe));
      searches.put(probe.label() + ", look-alikes", SearchParts.lookAlikeRequest(bench, probe));
    }
    searches.putAll(MarkingParts.markedSearches(bench));
    return searches;
  }

  private static void print(Map<String, List<List<Result>>> timings) {
    Table table = new Table("Beside 0.1.0: ms (hits)", "Search", "0.1.0", "This build", "Ratio");
    List<Double> ratios = new ArrayList<>();
    timings.forEach(
        (label, rounds) -> {
          List<List<Result>> byRatio =
              rounds.stream().sorted(Comparator.comparingDouble(BesideReleaseTask::ratio)).toList();
          List<Result> median = byRatio.get(ROUNDS / 2);
          ratios.add(ratio(median));
          table.row(
              label,
              median.get(0),
              median.get(1).expect(median.get(0).hits(), label),
              ratio(median));
        });
    Table.figure("This build / 0.1.0", Timing.geometricMean(ratios));
    Table.atMost("The worst row", Collections.max(ratios), MOST_RATIO);
  }

  private static double ratio(List<Result> both) {
    return both.get(1).millis() / both.get(0).millis();
  }
}
