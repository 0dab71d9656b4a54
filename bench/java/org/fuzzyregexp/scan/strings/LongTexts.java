package org.fuzzyregexp.scan.strings;

import java.util.Random;
import java.util.SplittableRandom;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.syntax.ParsedPattern;

/** Texts and patterns for the benchmarks of long strings. All ASCII, since edlib counts bytes. */
final class LongTexts {
  /** The lowest cost of a match, or -1, and the number of ends that have it. */
  record Best(int cost, int ends) {}

  private LongTexts() {}

  static String prose(int length) {
    return String.join(" ", Corpus.gcide()).substring(0, length).replaceAll("[^ -~]", "?");
  }

  static String dna(int length) {
    StringBuilder text = new StringBuilder(length);
    new SplittableRandom(1).ints(length, 0, 4).forEach(base -> text.append("ACGT".charAt(base)));
    return text.toString();
  }

  static String periodic(int length, int period) {
    return dna(period).repeat(length / period + 1).substring(0, length);
  }

  /** The text after so many substitutions, inserts and deletes, in turn, at random places. */
  static String edited(String text, int edits) {
    Random random = new Random(edits);
    StringBuilder edited = new StringBuilder(text);
    for (int edit = 0; edit < edits; edit++) {
      int at = random.nextInt(edited.length());
      String other = edited.charAt(at) == 'A' ? "C" : "A";
      edited.replace(at, edit % 3 == 1 ? at : at + 1, edit % 3 == 2 ? "" : other);
    }
    return edited.toString();
  }

  /** A part of the text's first million symbols, with half the budget spent on edits. */
  static String passage(String text, int length, int budget) {
    String edited = edited(text.substring(500_000, 500_000 + length), (budget + 1) / 2);
    return edited.substring(0, Math.min(length, edited.length()));
  }

  static Program compile(String pattern, int budget) {
    ParsedPattern parsed = ParsedPattern.literal(pattern, false, Limits.DEFAULT);
    return Program.compile(parsed, Costs.UNIT, Fuzziness.of(budget), Limits.DEFAULT);
  }

  /** Hears of every end within the budget, with a new scanner. */
  static Best scan(Engine engine, Stretch text) {
    int[] endsByCost = new int[1001];
    engine.newScanner(Meter.unlimited()).scan(text, (end, cost) -> ++endsByCost[(int) cost] > 0);
    for (int cost = 0; cost < endsByCost.length; cost++) {
      if (endsByCost[cost] > 0) {
        return new Best(cost, endsByCost[cost]);
      }
    }
    return new Best(-1, 0);
  }
}
