package org.fuzzyregexp.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;

/**
 * Times the marking of a page of hits, in CPU time, for patterns that are one step away from an
 * easy one. The parts are {@code page} and {@code large}; with no argument, both run.
 */
public final class MarkingCliffsSection {
  private static final Duration EFFORT = Duration.ofMillis(400);
  private static final int HITS = 10;
  private static final int LARGE_VALUE = 9_000_000;

  private final List<String> europarl = Corpus.europarl();
  private final Random random = new Random(1);
  private double scanMillis;
  private double worst;

  private MarkingCliffsSection() {}

  public static void main(String[] arguments) {
    MarkingCliffsSection section = new MarkingCliffsSection();
    if (arguments.length == 0 || arguments[0].equals("page")) {
      section.pages();
    }
    if (arguments.length == 0 || arguments[0].equals("large")) {
      section.largeValue();
    }
  }

  private void pages() {
    Scanner plain = unit("subsidiarity", 2).engine().newScanner(Meter.unlimited());
    Stretch all = Stretch.of(String.join("\n", europarl));
    scanMillis = Timing.cpuMillis(EFFORT, () -> plain.scan(all, (end, cost) -> true));
    Table.figure("One scan of Europarl, CPU ms", scanMillis);
    Table table =
        new Table(
            "Marking " + HITS + " hits, CPU ms",
            "Pattern",
            "best",
            "longest",
            "Its neighbour, best",
            "best over the longer of that and a scan");
    List<String> names = names(100);
    row(table, "100 names", unit(String.join("|", names), 2), unit(names.get(0), 2), europarl);
    for (String first : List.of("Iraq", "the")) {
      String gapped = first + ".{0,200}war";
      row(table, "`" + gapped + "`", unit(gapped, 2), unit(first + ".*war", 2), europarl);
    }
    phrases(table);
    reads(table);
    Table.atMost("Marking with best, worst ratio", worst, 5);
  }

  private void phrases(Table table) {
    String phrase =
        "the free movement of goods and persons and the freedom to provide services within the"
            + " territory of a state";
    List<String> texts = new ArrayList<>();
    europarl
        .subList(0, HITS)
        .forEach(text -> texts.add(text + " " + edited(phrase, 10) + " " + text));
    FuzzyRegexp plain = unit(phrase, 20);
    row(table, "a phrase with `\\s+`", unit(phrase.replace(" ", "\\s+"), 20), plain, texts);
    row(table, "a phrase with `\\b`", unit("\\b" + phrase, 20), plain, texts);
  }

  private void reads(Table table) {
    String read = dna(1000);
    List<String> contigs = new ArrayList<>();
    for (int i = 0; i < HITS; i++) {
      contigs.add(dna(4500) + edited(read, 50) + dna(4500));
    }
    FuzzyRegexp plain = unit(read, 100);
    row(table, "one of two reads", unit(read + "|" + dna(1000), 100), plain, contigs);
    row(table, "a read with `[AG]`", unit(read.replaceFirst("A", "[AG]"), 100), plain, contigs);
    Gap gap = new Gap.Affine(1.5, 0.5);
    Costs.Builder costs = Costs.builder().insert(gap).delete(gap);
    for (String pair : List.of("AG", "GA", "CT", "TC")) {
      costs.pair(new Costs.Pair(pair.charAt(0), pair.charAt(1), 0.5));
    }
    String part = read.substring(0, 150);
    FuzzyRegexp priced = FuzzyRegexp.builder(part).costs(costs.build()).fuzziness(15).compile();
    row(table, "150 bases with gaps and pairs", priced, unit(part, 15), contigs);
  }

  private void row(
      Table table, String name, FuzzyRegexp regexp, FuzzyRegexp neighbour, List<String> texts) {
    List<String> hits = texts.stream().filter(regexp::matches).limit(HITS).toList();
    double best = marking(regexp, hits, Select.BEST);
    double ofNeighbour = marking(neighbour, hits, Select.BEST);
    double ratio = best / Math.max(ofNeighbour, scanMillis);
    worst = Math.max(worst, ratio);
    table.row(name, best, marking(regexp, hits, Select.LONGEST), ofNeighbour, ratio);
  }

  private void largeValue() {
    String text = String.join(" ", europarl).substring(0, LARGE_VALUE);
    List<String> value = List.of("A horse. " + text + " A saddle.");
    FuzzyRegexp regexp = unit("(?s)horse.*saddle", 1);
    double best = marking(regexp, value, Select.BEST);
    double longest = marking(regexp, value, Select.LONGEST);
    new Table("`(?s)horse.*saddle` with 1 edit in a value of 9 MB, CPU ms", "best", "longest")
        .row(best, longest);
    Table.atMost("One large value, longest over best", longest / best, 5);
  }

  /** With a new reporter, as each request has. */
  private static double marking(FuzzyRegexp regexp, List<String> texts, Select select) {
    ReportOptions options = ReportOptions.builder().select(select).build();
    return Timing.cpuMillis(
        EFFORT,
        () -> {
          Reporter.Session session =
              new Reporter(regexp.program(), regexp.engine())
                  .newSession(options, Meter.unlimited());
          return texts.stream().map(session::report).toList();
        });
  }

  /** Two capitalised words of 16 symbols in all. */
  private List<String> names(int count) {
    Pattern name = Pattern.compile("\\b[A-Z][a-z]+ [A-Z][a-z]+\\b");
    return europarl.stream()
        .flatMap(text -> name.matcher(text).results().map(MatchResult::group))
        .filter(found -> found.length() == 16)
        .distinct()
        .limit(count)
        .toList();
  }

  private String dna(int length) {
    StringBuilder bases = new StringBuilder();
    random.ints(length, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
    return bases.toString();
  }

  /** Substitutions, inserts and deletes in turn. */
  private String edited(String text, int edits) {
    StringBuilder edited = new StringBuilder(text);
    for (int edit = 0; edit < edits; edit++) {
      int at = random.nextInt(edited.length());
      edited.replace(at, edit % 3 == 1 ? at : at + 1, edit % 3 == 2 ? "" : "T");
    }
    return edited.toString();
  }

  private static FuzzyRegexp unit(String pattern, int edits) {
    return FuzzyRegexp.builder(pattern).fuzziness(edits).compile();
  }
}
