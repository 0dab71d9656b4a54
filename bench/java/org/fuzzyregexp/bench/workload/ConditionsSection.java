package org.fuzzyregexp.bench.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;

/**
 * Patterns with conditions beside the same patterns without: compiling, scanning and scoring with
 * no index, on one thread. Its parts are {@code caps} and {@code lookaround}.
 */
public final class ConditionsSection {
  private static final Duration EFFORT = Duration.ofMillis(300);
  private static final Duration WARM_UP = Duration.ofSeconds(2);
  private static final int TARGET = 3;

  /** Without its caps, a pattern gets their total as its budget, or this if that is more. */
  private static final int MOST_EDITS = 3;

  private static final List<String> CAPPED =
      List.of(
          "(?:subsidiarity){e<=2}",
          "(?:human rights violations){i<=1,s<=2,e<=2}",
          "\\b(?:Lisbon){e<=1}\\b",
          "Directive (?:[0-9]{2,4}/[0-9]+){s<=1}/EC",
          "(?:financial){e<=1} (?:crisis){e<=1}",
          "\\b(?:(?:rope){e<=1}|(?:steel cable){e<=2})\\b",
          "(?:(?:free){e<=1} movement of (?:goods){s<=1}){e<=3}",
          "(?:climate){e<=1}.{1,40}(?:emissions){e<=1}",
          "(?:(?:goods|persons|services){s<=1}, )+services");

  private static final List<String> CAPPED_DNA =
      List.of("(?:AGAGTTTGATCCTGGCTCAG){s<=2}", "(?:AGAGTTTGATCCTGG){i<=1,d<=1,s<=2,e<=3}CTCAG");

  private record Looking(String pattern, int edits) {}

  /** Without its lookaround, the last pattern matches at once in nearly every document. */
  private static final List<Looking> LOOKING =
      List.of(
          new Looking("(?<!\\d)\\d{4}(?!\\d)", 0),
          new Looking("(?<=EUR )\\d+", 0),
          new Looking("(?<=Mrs? )[A-Z][a-z]+", 0),
          new Looking("\\b(?!the)[a-z]{3}ing\\b", 0),
          new Looking("(?<!un)employment", 1),
          new Looking("climate(?=.{0,80}emissions)", 1),
          new Looking("(?<=Mr )Barroso", 2),
          new Looking("(?<![A-Za-z])Lisbon(?![a-z])", 2),
          new Looking("human rights(?! violations)", 2),
          new Looking("Directive [0-9]{2,4}/[0-9]+(?![0-9]|/EC)", 2),
          new Looking("Commission(?:(?!Council).){0,40}Parliament", 2),
          new Looking("[a-z]{3}(?![a-z ,.;:])", 0));

  private ConditionsSection() {}

  public static void main(String[] arguments) {
    List<String> parts =
        List.of(arguments.length > 0 ? arguments : new String[] {"caps", "lookaround"});
    if (parts.contains("caps")) {
      caps();
    }
    if (parts.contains("lookaround")) {
      lookaround();
    }
  }

  private static void lookaround() {
    Table table =
        new Table(
            "Lookaround beside the same pattern without: CPU ms (hits)",
            "Text",
            "Pattern",
            "Edits",
            "With lookaround",
            "Without",
            "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (Text text : List.of(Text.PROSE, Text.PAGES)) {
      FullScan scan = new FullScan(text.prepare());
      Timing.millis(
          WARM_UP, () -> scan.countScored(FuzzyRegexp.compile("(?<!un)employed").engine()));
      for (Looking row : LOOKING) {
        String bare = row.pattern().replaceAll("\\(\\?<?[=!][^()]*\\)", "");
        Result with = measure(scan, FuzzyRegexp.builder(row.pattern()).fuzziness(row.edits()));
        Result without = measure(scan, FuzzyRegexp.builder(bare).fuzziness(row.edits()));
        double ratio = with.millis() / without.millis();
        ratios.add(ratio);
        table.row(text.key(), "`" + row.pattern() + "`", row.edits(), with, without, ratio);
      }
    }
    Table.atMost("With lookaround over without", Timing.geometricMean(ratios), TARGET);
    Table.atMost("With lookaround over without, at worst", Collections.max(ratios), TARGET);
  }

  private static void caps() {
    Table table =
        new Table(
            "Caps beside the same pattern with a budget: CPU ms (hits)",
            "Text",
            "Pattern",
            "With caps",
            "Without",
            "Ratio");
    double worst = 0;
    for (Text text : List.of(Text.PROSE, Text.PAGES, Text.DNA)) {
      FullScan scan = new FullScan(text.prepare());
      List<String> patterns = text == Text.DNA ? CAPPED_DNA : CAPPED;
      Timing.millis(WARM_UP, () -> scan.countScored(FuzzyRegexp.compile(patterns.get(1)).engine()));
      for (String pattern : patterns) {
        double budget = Math.min(MOST_EDITS, FuzzyRegexp.compile(pattern).budget());
        String uncapped = pattern.replaceAll("\\{[eids]<=[^}]*}", "");
        Result with = measure(scan, FuzzyRegexp.builder(pattern));
        Result without = measure(scan, FuzzyRegexp.builder(uncapped).fuzziness(budget));
        double ratio = with.millis() / without.millis();
        worst = Math.max(worst, ratio);
        table.row(text.key(), "`" + pattern.replace("|", "\\|") + "`", with, without, ratio);
      }
    }
    Table.atMost("With caps over without, at worst", worst, TARGET);
  }

  private static Result measure(FullScan scan, FuzzyRegexp.Builder pattern) {
    Supplier<Long> search = () -> scan.countScored(pattern.compile().engine());
    return new Result(Timing.cpuMillis(EFFORT, search), search.get());
  }
}
