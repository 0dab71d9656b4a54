package org.fuzzyregexp.bench.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fuzzyregexp.bench.FirstRelease;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;

/**
 * {@code bench/run beside-release [ZIP [indexing]]}: the workload's searches on a node with release
 * 0.1.0 and on one with this build, each with indices that it wrote, and the time to write one. The
 * two take turns, so that drift hits them alike. The release is built from git unless its zip, or
 * the folder that holds it, is given. With {@code indexing}, the searches are left out.
 */
public final class BesideReleaseTask {
  static final double MOST_RATIO = 1.1;

  /**
   * Two JVMs with the same plugin can differ by a tenth in a row for as long as they run. So both
   * nodes restart between rounds, and a row's round with the median ratio counts.
   */
  private static final int ROUNDS = 5;

  private static final int WARM_UPS = 3;

  private static final String FORMAT_1 = "{\"type\": \"fuzzy_text\", \"format_version\": 1}";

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
        List<Bench> both =
            Stream.of(older, newer).map(node -> new Bench(Probe.ALL, node.client().url())).toList();
        Map<String, List<Result>> results = new LinkedHashMap<>();
        if (!List.of(args).contains("indexing")) {
          results.putAll(timeSearches(both));
        }
        // Format 1 goes first, before the JIT compiler has seen Lucene write positions on one node.
        results.put("indexing in format 1", timeIndexing(both, FORMAT_1));
        results.put("indexing in each one's newest format", timeIndexing(both, Indices.FUZZY_TEXT));
        results.forEach(
            (label, pair) -> timings.computeIfAbsent(label, unused -> new ArrayList<>()).add(pair));
      }
      print(timings);
    }
  }

  private static List<Result> timeIndexing(List<Bench> both, String mapping) {
    return both.stream().map(bench -> IndexingPart.timeAlone(bench, mapping)).toList();
  }

  private static Map<String, List<Result>> timeSearches(List<Bench> both) {
    searches(both.get(0));
    Map<String, SearchCall> searches = searches(both.get(1));
    List<Indices> nodes = both.stream().map(Bench::indices).toList();
    for (int i = 0; i < WARM_UPS; i++) {
      nodes.forEach(node -> node.warmUp(List.copyOf(searches.values())));
    }
    Map<String, List<Result>> results = new LinkedHashMap<>();
    searches.forEach(
        (label, search) -> results.put(label, Indices.timeInTurns(nodes, List.of(search, search))));
    return results;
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
