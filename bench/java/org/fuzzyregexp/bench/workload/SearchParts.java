package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;

/** The probes as searches over HTTP, beside what each should beat. */
final class SearchParts {
  /** Symbols that a scanner confuses, two by two; each may stand for the other. */
  private static final String LOOK_ALIKES = "O0 o0 l1 lI il S5 B8 ec nu hb";

  private static final double LOOK_ALIKE_COST = 0.2;
  private static final int COPIES = 10;

  private SearchParts() {}

  static void besideHyperscan(Bench bench) {
    Table table =
        new Table(
            "A search over HTTP: ms (hits)",
            "Pattern",
            "Edits",
            "Ours",
            "Hyperscan's compile and scan",
            "Hyperscan / ours");
    ToDoubleFunction<Probe> ratio =
        probe -> bench.scanners.hyperscan(probe).total().millis() / bench.search(probe).millis();
    for (Probe probe : bench.probes) {
      table.row(
          probe.label(),
          probe.edits(),
          bench.search(probe),
          bench.scanners.hyperscan(probe).total(),
          ratio.applyAsDouble(probe));
    }
    Table.atLeast("Workload, Hyperscan / ours", Bench.mean(bench.workload(), ratio), 20);
    Table.atLeast("Workload, the worst row", lowest(bench.workload(), ratio), 1);
    Table.figure("Other patterns, Hyperscan / ours", Bench.mean(bench.others(), ratio));
    Table.figure("Other patterns, the worst row", lowest(bench.others(), ratio));
  }

  static void besideRegexpQuery(Bench bench) {
    Indices indices = bench.indices();
    String keywords =
        indices.ensure("keyword", "{\"type\": \"keyword\"}", bench.documents(Text.PROSE), 1);
    List<SearchCall> ours = new ArrayList<>();
    for (Probe probe : bench.workload()) {
      ours.add(exactRequest(bench, probe));
    }
    indices.warmUp(ours);
    Table table =
        new Table("No edits: ms (hits)", "Pattern", "Ours", "`regexp` query", "`regexp` / ours");
    Map<Probe, Double> ratios = new HashMap<>();
    for (int i = 0; i < ours.size(); i++) {
      Probe probe = bench.workload().get(i);
      Map<String, Object> regexp =
          Map.of(
              "value",
              ".*(" + probe.pattern() + ").*",
              "flags",
              "NONE",
              "max_determinized_states",
              1_000_000);
      SearchCall builtIn = SearchCall.of(keywords, "regexp", regexp);
      Result result = indices.time(ours.get(i));
      Result theirs =
          indices.refuses(builtIn)
              ? Result.REFUSED
              : indices.time(builtIn).expect(result.hits(), builtIn);
      ratios.put(probe, theirs.millis() / result.millis());
      table.row(probe.label(), result, theirs, ratios.get(probe));
    }
    Table.atLeast("`regexp` / ours", Bench.mean(bench.workload(), ratios::get), 20);
  }

  static SearchCall exactRequest(Bench bench, Probe probe) {
    return bench.request(new Probe(probe.text(), probe.pattern(), 0));
  }

  static SearchCall lookAlikeRequest(Bench bench, Probe probe) {
    List<Map<String, Object>> pairs = new ArrayList<>();
    for (String two : LOOK_ALIKES.split(" ", -1)) {
      String first = two.substring(0, 1);
      String second = two.substring(1);
      pairs.add(Map.of("pattern", first, "text", second, "cost", LOOK_ALIKE_COST));
      pairs.add(Map.of("pattern", second, "text", first, "cost", LOOK_ALIKE_COST));
    }
    Map<String, Object> options = new HashMap<>(probe.options());
    options.put("costs", Map.of("pairs", pairs));
    return SearchCall.fuzzy(bench.index(probe.text()), options);
  }

  static void withLookAlikes(Bench bench) {
    Map<Probe, SearchCall> weighted = new HashMap<>();
    bench.workload().forEach(probe -> weighted.put(probe, lookAlikeRequest(bench, probe)));
    bench.indices().warmUp(List.copyOf(weighted.values()));
    Table table =
        new Table(
            "Twenty look-alike pairs: ms (hits)", "Pattern", "Unit costs", "With pairs", "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (Probe probe : bench.workload()) {
      List<Result> both =
          bench.indices().timeInTurns(List.of(bench.request(probe), weighted.get(probe)));
      Result unit = both.get(0);
      Result result = both.get(1);
      ratios.add(result.millis() / unit.millis());
      table.row(probe.label(), unit, result, result.millis() / unit.millis());
    }
    Table.atMost("With pairs / unit costs", Timing.geometricMean(ratios), 5);
  }

  static void atTenTimesTheCorpus(Bench bench) {
    Indices indices = bench.indices();
    String large = indices.ensure("large", Indices.FUZZY_TEXT, bench.documents(Text.PROSE), COPIES);
    indices.warmUp(bench.workload().stream().map(bench::request).toList());
    Table table =
        new Table("Ten copies of the corpus: ms (hits)", "Pattern", "One", "Ten", "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (Probe probe : bench.workload()) {
      List<Result> both =
          indices.timeInTurns(
              List.of(bench.request(probe), SearchCall.fuzzy(large, probe.options())));
      Result one = both.get(0);
      Result ten = both.get(1).expect(COPIES * one.hits(), probe);
      ratios.add(ten.millis() / one.millis());
      table.row(probe.label(), one, ten, ten.millis() / one.millis());
    }
    Table.atMost("Ten copies / one", Timing.geometricMean(ratios), COPIES);
  }

  private static double lowest(List<Probe> probes, ToDoubleFunction<Probe> ratio) {
    return probes.stream().mapToDouble(ratio).filter(Double::isFinite).min().orElse(Double.NaN);
  }
}
