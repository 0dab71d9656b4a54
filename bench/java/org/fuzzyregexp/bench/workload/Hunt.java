package org.fuzzyregexp.bench.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.bench.workload.OrdinaryQueries.Query;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.lazy.LazyEngine;

/**
 * Looks for the next cliff. Each random query is compiled and scores every document of about 4 MB,
 * with no index and a new scanner. Its CPU time is counted in plain scans of the same documents.
 */
final class Hunt {
  private static final int TEXT_BYTES = 4_000_000;
  private static final int WARM_UP_QUERIES = 150;
  private static final int SLOWEST_SHOWN = Integer.getInteger("hunt.shown", 15);
  private static final int LABEL_LENGTH = 70;
  private static final double TARGET_SCANS = 10;

  /**
   * A query that seems slower is run again, in case it was the first to reach some code. The better
   * time counts, for it and for the plain scan.
   */
  private static final double DOUBTED_SCANS = 5;

  private static final Engine PLAIN_SCAN = plainScan();

  private record Outcome(Query query, double scans, long hits) {}

  /** Documents, and queries that are drawn from them. */
  private record Ground(FullScan text, OrdinaryQueries queries) {
    static Ground of(List<String> all, Random random) {
      int step = Math.max(1, (int) (all.stream().mapToLong(String::length).sum() / TEXT_BYTES));
      List<String> documents =
          IntStream.range(0, all.size() / step).mapToObj(i -> all.get(i * step)).toList();
      FullScan text = new FullScan(documents);
      return new Ground(text, new OrdinaryQueries(random, documents));
    }

    /** The machine's speed drifts, so the query and the plain scan take turns. */
    Outcome run(Query query) {
      long scanNanos = Long.MAX_VALUE;
      long queryNanos = Long.MAX_VALUE;
      long hits = 0;
      for (int run = 0; run == 0 || (run == 1 && queryNanos > DOUBTED_SCANS * scanNanos); run++) {
        long start = Timing.cpuNanos();
        text.countScored(PLAIN_SCAN);
        long between = Timing.cpuNanos();
        hits = text.countScored(query.compile().engine());
        queryNanos = Math.min(queryNanos, Timing.cpuNanos() - between);
        scanNanos = Math.min(scanNanos, between - start);
      }
      return new Outcome(query, (double) queryNanos / scanNanos, hits);
    }
  }

  private Hunt() {}

  /** A <em>plain scan</em> is the lazy automaton, with no screen, for a word with one edit. */
  private static Engine plainScan() {
    Program program = FuzzyRegexp.builder("subsidiarity").fuzziness(1).compile().program();
    return new LazyEngine(ColumnEngine.bitParallel(program, BitTables.of(program)), () -> null);
  }

  static double plainScanMillis(FullScan text) {
    return Timing.cpuMillis(Duration.ofMillis(400), () -> text.countScored(PLAIN_SCAN));
  }

  static void run(int count, long seed) {
    Random random = new Random(seed);
    Ground prose = Ground.of(Corpus.europarl(), random);
    Ground logs = Ground.of(MadeUpText.logs(), random);
    Ground dna = Ground.of(MadeUpText.contigs(random, 400, 10_000), random);
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = -WARM_UP_QUERIES; i < count; i++) {
      Ground ground = i % 10 == 0 ? dna : i % 10 == 1 ? logs : prose;
      Query query = i % 10 == 0 ? ground.queries.forBases() : ground.queries.forWords();
      Outcome outcome = ground.run(query);
      if (i >= 0) {
        outcomes.add(outcome);
      }
    }
    outcomes.sort(Comparator.comparingDouble(Outcome::scans).reversed());
    print(outcomes);
    Table.figure("A plain scan of the prose, ms", plainScanMillis(prose.text));
  }

  private static void print(List<Outcome> slowestFirst) {
    int count = slowestFirst.size();
    Table table =
        new Table(
            "The slowest of " + count + " random queries",
            "Plain scans",
            "Pattern",
            "Budget",
            "Costs",
            "Hits",
            "Engine");
    for (Outcome outcome : slowestFirst.subList(0, Math.min(SLOWEST_SHOWN, count))) {
      Query query = outcome.query;
      String pattern = query.pattern();
      String label =
          pattern.length() <= LABEL_LENGTH
              ? "`" + pattern + "`"
              : "`%s…` (%d symbols)"
                  .formatted(pattern.substring(0, LABEL_LENGTH), pattern.length());
      table.row(
          outcome.scans,
          (query.phrase() ? "phrase " : "") + label,
          query.budget(),
          query.costName(),
          outcome.hits,
          query.compile().engine().name());
    }
    Table.figure("Median, in plain scans", slowestFirst.get(count / 2).scans);
    Table.figure("90th percentile", slowestFirst.get(count / 10).scans);
    Table.atMost("99th percentile", slowestFirst.get(count / 100).scans, TARGET_SCANS);
    Table.figure("Worst", slowestFirst.get(0).scans);
    Table.figure(
        "Queries over the target",
        (double) slowestFirst.stream().filter(outcome -> outcome.scans > TARGET_SCANS).count());
  }
}
