package org.fuzzyregexp.bench.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.Engine;

/**
 * Names of 6 to 9 letters with two edits, which must read all text: the engine alone, on one
 * thread, on pages of 4 KB. Its parts are {@code peers}, {@code options} and {@code short}.
 */
public final class NamesSection {
  static final List<String> NAMES =
      List.of(
          "Lisbon", "Darwin", "Barroso", "Thatcher", "Schröder", "Stockholm", "Ελλάδα", "Ευρώπη");

  private static final int EDITS = 2;
  private static final Duration EFFORT = Duration.ofMillis(120);

  /**
   * Enough for the JIT compiler, and for the screen to turn to the Vector API where there is one.
   */
  private static final Duration WARM_UP = Duration.ofSeconds(2);

  private NamesSection() {}

  public static void main(String[] arguments) {
    List<String> parts =
        List.of(arguments.length > 0 ? arguments : new String[] {"peers", "options", "short"});
    FullScan pages = prepare(Text.PAGES);
    if (parts.contains("peers")) {
      besidePeers(pages);
    }
    if (parts.contains("options")) {
      withOptions("Pages of 4 KB", Text.PAGES, pages);
    }
    if (parts.contains("short")) {
      withOptions("Short documents", Text.PROSE, prepare(Text.PROSE));
    }
  }

  private static FullScan prepare(Text text) {
    text.prepare();
    FullScan scan = new FullScan(text);
    Engine plain = engine(NAMES.get(0), Costs.UNIT);
    Engine swapping = engine("(?i)\\b" + NAMES.get(4) + "\\b", swaps());
    Timing.millis(WARM_UP, () -> scan.count(plain) + scan.countScored(swapping));
    System.out.printf("%nJDK %s, %s%n", Runtime.version().feature(), plain.name());
    return scan;
  }

  private static void besidePeers(FullScan pages) {
    Scanners scanners = new Scanners();
    Table table =
        new Table(
            "Names with two edits on pages, the engine alone: ms (hits)",
            "Name",
            "Ours, compile and scan",
            "MB/s",
            "Hyperscan, compile and scan",
            "ugrep",
            "Hyperscan / ours",
            "ugrep / ours");
    List<Double> speeds = new ArrayList<>();
    List<Double> overHyperscan = new ArrayList<>();
    List<Double> overUgrep = new ArrayList<>();
    for (String name : NAMES) {
      Probe probe = new Probe(Text.PAGES, name, EDITS);
      Supplier<Long> search = () -> pages.count(FullScan.engineFor(probe));
      Result ours = new Result(Timing.cpuMillis(EFFORT, search), search.get());
      if (name.chars().allMatch(letter -> letter < 0x80)) {
        // Hyperscan counts edits in bytes, so it finds no more than we do.
        ours.expect(Math.max(ours.hits(), scanners.hyperscan(probe).scan().hits()), probe);
      }
      Result hyperscan = scanners.hyperscan(probe).total();
      Result ugrep = scanners.ugrep(probe);
      speeds.add(Text.PAGES.megabytes() / ours.millis() * 1000);
      overHyperscan.add(hyperscan.millis() / ours.millis());
      overUgrep.add(ugrep.millis() / ours.millis());
      table.row(
          probe.label(),
          ours,
          last(speeds),
          hyperscan,
          ugrep,
          last(overHyperscan),
          last(overUgrep));
    }
    boolean hasVectorApi = Runtime.version().feature() >= 21;
    Table.atLeast("MB/s", Timing.geometricMean(speeds), hasVectorApi ? 5000 : 3000);
    Table.figure("Hyperscan / ours", Timing.geometricMean(overHyperscan));
    Table.atLeast("ugrep / ours", Timing.geometricMean(overUgrep), 1);
    Table.atLeast(
        "ugrep / ours, at worst", overUgrep.stream().min(Double::compare).orElseThrow(), 1);
  }

  private static void withOptions(String title, Text text, FullScan scan) {
    Table table =
        new Table(
            title + ", two edits: MB/s",
            "Name",
            "As written",
            "With scores",
            "Any case",
            "Any case, swaps, whole word");
    for (String name : NAMES) {
      table.row(
          "`" + name + "`",
          speed(text, () -> scan.count(engine(name, Costs.UNIT))),
          speed(text, () -> scan.countScored(engine(name, Costs.UNIT))),
          speed(text, () -> scan.count(engine("(?i)" + name, Costs.UNIT))),
          speed(text, () -> scan.count(engine("(?i)\\b" + name + "\\b", swaps()))));
    }
  }

  private static double speed(Text text, Supplier<Long> search) {
    return text.megabytes() / Timing.cpuMillis(EFFORT, search) * 1000;
  }

  private static Engine engine(String pattern, Costs costs) {
    return FuzzyRegexp.builder(pattern).fuzziness(EDITS).costs(costs).compile().engine();
  }

  private static Costs swaps() {
    return Costs.builder().transpose(1).build();
  }

  private static double last(List<Double> figures) {
    return figures.get(figures.size() - 1);
  }
}
