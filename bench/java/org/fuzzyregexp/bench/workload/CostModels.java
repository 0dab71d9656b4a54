package org.fuzzyregexp.bench.workload;

import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;

/** The costs of docs/recipes.md, and others that people might set. */
final class CostModels {
  private static final Gap AFFINE = new Gap.Affine(1.5, 0.5);
  private static final int LEARNT_PAIRS = 50;

  /** Letters by their frequency in English, since errors that are learnt are frequent ones. */
  private static final String LETTERS = "etaoinsrhldcumfpgwybvk";

  static final Costs SWAPS = Costs.builder().transpose(1).build();

  static final Costs LOG_RECIPE =
      Costs.builder().transpose(0.5).insert(new Gap.Log(1, 0.3)).build();

  static final Costs DNA_RECIPE =
      pairs(transitions().insert(AFFINE).delete(AFFINE), "AN CN GN TN", 0.25).build();

  static final SortedMap<String, Costs> FOR_WORDS =
      new TreeMap<>(
          Map.of(
              "unit", Costs.UNIT,
              "swaps", SWAPS,
              "cheap swaps", Costs.builder().transpose(0.5).build(),
              "weights", Costs.builder().substitute(1.3).insert(0.7).build(),
              "substitutes", substitutesOnly(),
              "look-alikes", lookAlikes(),
              "affine", Costs.builder().insert(AFFINE).delete(AFFINE).build(),
              "log recipe", LOG_RECIPE));

  static final SortedMap<String, Costs> FOR_BASES =
      new TreeMap<>(
          Map.of(
              "unit",
              Costs.UNIT,
              "substitutes",
              substitutesOnly(),
              "transitions",
              transitions().build(),
              "DNA recipe",
              DNA_RECIPE));

  private CostModels() {}

  /** Shaped like what the learn route answers: fifty substitutions at odd costs, with swaps. */
  static Costs learnt(Random random) {
    Costs.Builder costs = SWAPS.toBuilder();
    Set<String> listed = new HashSet<>();
    while (listed.size() < LEARNT_PAIRS) {
      char pattern = letter(random);
      char text = letter(random);
      if (pattern != text && listed.add(pattern + " " + text)) {
        costs.pair(new Pair(pattern, text, (5 + random.nextInt(96)) / 100.0));
      }
    }
    return costs.build();
  }

  private static char letter(Random random) {
    return LETTERS.charAt(
        Math.min(random.nextInt(LETTERS.length()), random.nextInt(LETTERS.length())));
  }

  private static Costs substitutesOnly() {
    return Costs.builder().insert(Costs.NEVER).delete(Costs.NEVER).build();
  }

  private static Costs.Builder transitions() {
    return pairs(Costs.builder(), "AG GA CT TC", 0.5);
  }

  private static Costs lookAlikes() {
    Costs.Builder costs = pairs(Costs.builder(), "O0 0O o0 0o l1 1l I1 1I Il lI S5 5S B8 8B", 0.25);
    "- \n".chars().forEach(symbol -> costs.pair(new Pair(Pair.NONE, symbol, 0.5)));
    return pairs(costs, "ec ce il hb", 0.5).pair(new Pair(' ', Pair.NONE, 0.5)).build();
  }

  private static Costs.Builder pairs(Costs.Builder costs, String pairs, double cost) {
    for (String pair : pairs.split(" ", -1)) {
      costs.pair(new Pair(pair.charAt(0), pair.charAt(1), cost));
    }
    return costs;
  }
}
