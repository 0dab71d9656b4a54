package org.fuzzyregexp.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.Significance;
import org.fuzzyregexp.report.assemble.Reporter;

/**
 * Times reports. The parts are {@code short} (a phrase in a document), {@code passage}, {@code
 * gaps} and {@code large [VALUE [OPTION...]]} (every option on 1 MB and 10 MB); with no argument,
 * all run.
 *
 * <p>The large values are reported in a JVM of their own, whose whole heap is the value plus 64 MB,
 * so that a report that needs more fails.
 */
public final class ReportingSection {
  private static final int MEGABYTE = 1 << 20;
  private static final int EXTRA_HEAP_MEGABYTES = 64;
  private static final String IN_SMALL_HEAP = "large-in-this-heap";

  private static final List<Integer> PASSAGE_LENGTHS = List.of(10_000, 100_000);
  private static final int PASSAGE_EDITS = 20;
  private static final List<String> MAIN_OPTIONS = List.of("best", "longest", "coverage");

  /** A pattern with a way to make a value of about any length. */
  private record Load(String name, String pattern, int edits, IntFunction<String> value) {}

  private static final List<Load> LOADS =
      List.of(
          new Load("abab", "(a.*)(b)", 0, length -> "ab".repeat(length / 2)),
          new Load("aaa", "(a|aa)+c?b", 1, length -> "a".repeat(length)),
          new Load("whole", "BEGIN(.*)END", 1, length -> "BEGlN" + words(length) + "END"),
          new Load("scattered", "(ab+c)d(e)", 1, ReportingSection::words));

  private ReportingSection() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String part = arguments.length == 0 ? "" : arguments[0];
    List<String> names =
        List.of(arguments).subList(Math.min(1, arguments.length), arguments.length);
    if (part.isEmpty() || part.equals("short")) {
      shortMatches();
    }
    if (part.isEmpty() || part.equals("passage")) {
      passages();
    }
    if (part.isEmpty() || part.equals("gaps")) {
      curvedGaps();
    }
    if (part.isEmpty() || part.equals("large")) {
      forkLargeValues(names);
    }
    if (part.equals(IN_SMALL_HEAP)) {
      largeValues(names);
    }
  }

  /**
   * Reports like those of the parts, through the public API. Each gives the spans that it picks.
   */
  public static Map<String, Supplier<?>> publicRows() {
    Map<String, Supplier<?>> rows = new LinkedHashMap<>();
    List<String> values = shortValues();
    for (String name : options().keySet()) {
      rows.put("500 short reports, " + name, spans("invoice (\\d{6})", 2, values, name));
    }
    for (String name : MAIN_OPTIONS) {
      for (int length : PASSAGE_LENGTHS) {
        rows.put(
            "report of a passage of %s symbols, %s".formatted(Table.format(length), name),
            spans(passage(length), PASSAGE_EDITS, List.of(aroundPassage(length)), name));
      }
      for (Load load : LOADS) {
        rows.put(
            "report of `%s` in 100 KB, %s".formatted(load.pattern, name),
            spans(load.pattern, load.edits, List.of(load.value.apply(100_000)), name));
      }
    }
    return rows;
  }

  private static Supplier<?> spans(String pattern, int edits, List<String> values, String option) {
    FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(edits).compile();
    ReportOptions options = options().get(option);
    return () ->
        values.stream()
            .flatMap(value -> regexp.report(value, options).orElseThrow().matches().stream())
            .map(match -> List.of(match.start(), match.end()))
            .toList();
  }

  private static List<String> shortValues() {
    List<String> values = new ArrayList<>();
    String prose = words(500_000);
    for (int i = 0; i < 500; i++) {
      values.add(
          new StringBuilder(prose.substring(1000 * i, 1000 * i + 980))
              .insert(i, " lnvoice " + (100_000 + i) + ", ")
              .toString());
    }
    return values;
  }

  private static void shortMatches() {
    Table table = new Table("One match in a 1 KB value, µs", "Options", "No group", "One group");
    List<String> values = shortValues();
    options()
        .forEach(
            (name, options) ->
                table.row(
                    name,
                    microsEach("invoice \\d{6}", values, options),
                    microsEach("invoice (\\d{6})", values, options)));
  }

  private static double microsEach(String pattern, List<String> values, ReportOptions options) {
    Reporter.Session session = reporter(pattern, 2).newSession(options, Meter.unlimited());
    return Timing.millis(() -> values.stream().map(session::report).toList())
        * 1000
        / values.size();
  }

  private static void passages() {
    Table table =
        new Table("A passage with 20 edits, ms", "Symbols", "best", "longest", "with coverage");
    for (int length : PASSAGE_LENGTHS) {
      Reporter reporter = reporter(passage(length), PASSAGE_EDITS);
      String value = aroundPassage(length);
      List<Object> row = new ArrayList<>(List.of(length));
      for (String name : MAIN_OPTIONS) {
        ReportOptions options = options().get(name);
        row.add(
            Timing.millis(
                () -> Objects.requireNonNull(reporter.report(value, options, Meter.unlimited()))));
      }
      table.row(row.toArray());
    }
  }

  private static String passage(int length) {
    return words(length + 2000).substring(1000, 1000 + length);
  }

  private static String aroundPassage(int length) {
    StringBuilder edited = new StringBuilder(words(length + 2000));
    for (int edit = 0; edit < PASSAGE_EDITS; edit++) {
      int at = 1000 + (2 * edit + 1) * (length / PASSAGE_EDITS / 2);
      // A substitution, an insert and a delete in turn.
      edited.replace(at, edit % 3 == 1 ? at : at + 1, edit % 3 == 2 ? "" : "#");
    }
    return edited.toString();
  }

  /** The budget pays for the one gap and an edit more, so runs of every length are under way. */
  private static void curvedGaps() {
    Table table =
        new Table("200 symbols with one long insert, CPU ms", "Inserted", "affine", "log", "table");
    String prose = words(4000);
    for (int inserted : new int[] {200, 2000}) {
      String value =
          prose.substring(0, 200)
              + prose.substring(1000, 1000 + inserted)
              + prose.substring(200, 400);
      Gap log = new Gap.Log(1, 0.5);
      Gap affine = new Gap.Affine(1, (log.cost(inserted) - 1) / (inserted - 1));
      Gap tabled = new Gap.Table(IntStream.rangeClosed(1, 64).mapToObj(log::cost).toList());
      List<Object> row = new ArrayList<>(List.of(inserted));
      for (Gap gap : List.of(affine, log, tabled)) {
        FuzzyRegexp regexp =
            FuzzyRegexp.builder(prose.substring(100, 300))
                .costs(Costs.builder().insert(gap).delete(gap).build())
                .fuzziness(gap.cost(inserted) + 1)
                .compile();
        Reporter reporter = new Reporter(regexp.program(), regexp.engine());
        row.add(cpuMillis(reporter.newSession(ReportOptions.DEFAULT, Meter.unlimited()), value));
      }
      table.row(row.toArray());
    }
  }

  private static void forkLargeValues(List<String> names) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx" + (10 + EXTRA_HEAP_MEGABYTES) + "m");
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(ReportingSection.class.getName(), IN_SMALL_HEAP));
    command.addAll(names);
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException("a report failed in " + EXTRA_HEAP_MEGABYTES + " MB of heap");
    }
  }

  private static void largeValues(List<String> names) {
    Table table =
        new Table(
            "Large values, in " + EXTRA_HEAP_MEGABYTES + " MB of extra heap",
            "Value",
            "Pattern",
            "Edits",
            "Options",
            "1 MB, CPU ms",
            "10 MB, CPU ms",
            "Ratio",
            "Most reserved, MB");
    double worstRatio = 0;
    for (Load load : LOADS) {
      if (!names.isEmpty() && !names.get(0).equals(load.name)) {
        continue;
      }
      Reporter reporter = reporter(load.pattern, load.edits);
      for (Map.Entry<String, ReportOptions> entry : options().entrySet()) {
        if (names.size() > 1 && !names.contains(entry.getKey())) {
          continue;
        }
        AtomicLong held = new AtomicLong();
        AtomicLong peak = new AtomicLong();
        Meter meter =
            new Meter(() -> {}, bytes -> peak.accumulateAndGet(held.addAndGet(bytes), Math::max));
        Reporter.Session session = reporter.newSession(entry.getValue(), meter);
        cpuMillis(session, load.value.apply(MEGABYTE / 2));
        double small = cpuMillis(session, load.value.apply(MEGABYTE));
        double large = cpuMillis(session, load.value.apply(10 * MEGABYTE));
        worstRatio = Math.max(worstRatio, large / small);
        table.row(
            load.name,
            "`" + load.pattern + "`",
            load.edits,
            entry.getKey(),
            small,
            large,
            large / small,
            (double) peak.get() / MEGABYTE);
      }
    }
    if (worstRatio == 0) {
      throw new IllegalArgumentException("No value or option is named " + names);
    }
    Table.atMost("Time for ten times the text, worst ratio", worstRatio, 12);
  }

  private static double cpuMillis(Reporter.Session session, String value) {
    return Timing.cpuMillis(
        Duration.ofMillis(500), () -> Objects.requireNonNull(session.report(value)));
  }

  private static Map<String, ReportOptions> options() {
    Map<String, ReportOptions> all = new LinkedHashMap<>();
    for (Select select : Select.values()) {
      all.put(select.key(), ReportOptions.builder().select(select).build());
    }
    all.put("significance", ReportOptions.builder().significance(Significance.AUTO).build());
    all.put("coverage", ReportOptions.builder().coverage(true).build());
    all.put("extent", ReportOptions.builder().groups(Groups.EXTENT).build());
    all.put("last", ReportOptions.builder().repeats(Repeats.LAST).build());
    return all;
  }

  private static Reporter reporter(String pattern, int edits) {
    FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(Fuzziness.of(edits)).compile();
    return new Reporter(regexp.program(), regexp.engine());
  }

  /** Random lower-case words, made here because the corpus would not fit the small heap. */
  private static String words(int length) {
    Random random = new Random(0);
    StringBuilder words = new StringBuilder(length);
    while (words.length() < length) {
      words.append(random.nextInt(6) == 0 ? ' ' : (char) ('a' + random.nextInt(12)));
    }
    return words.toString();
  }
}
