package org.fuzzyregexp.sequence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;

/** Makes the {@code pairs} of a cost model hold for every spelling of their codes. */
public final class DnaCosts {
  private DnaCosts() {}

  /**
   * The costs with each pair in both cases, and with U beside T. A pair prices the text as it is
   * stored, on either strand.
   *
   * @throws IllegalArgumentException if two pairs come to give one step different costs
   */
  public static Costs of(Costs written) {
    Costs.Builder costs = written.toBuilder();
    Map<Integer, Map<Integer, Double>> byTextAndBases = new HashMap<>();
    for (Pair pair : written.pairs()) {
      for (int text : spellings(pair.text())) {
        add(costs, spellings(pair.pattern()), text, pair.cost());
        if (!pair.isInsert()) {
          byTextAndBases
              .computeIfAbsent(text, unused -> new HashMap<>())
              .put(Iupac.basesOf(pair.pattern()), pair.cost());
        }
      }
    }
    byTextAndBases.forEach((text, listed) -> addAmbiguous(costs, text, listed));
    return costs.build();
  }

  /**
   * The class of R holds the letter R besides A and G, and a class pays the default as long as one
   * member is not listed. So a code whose bases are all listed is listed too, at their cheapest.
   */
  private static void addAmbiguous(Costs.Builder costs, int text, Map<Integer, Double> listed) {
    for (int bases = 1; bases <= Iupac.ANY_BASE; bases++) {
      int code = bases;
      List<Integer> singles =
          IntStream.of(1, 2, 4, 8).filter(b -> (b & code) != 0).boxed().toList();
      if (!listed.containsKey(code) && listed.keySet().containsAll(singles)) {
        double cheapest = singles.stream().map(listed::get).min(Double::compare).orElseThrow();
        add(costs, Iupac.spellings(code).toArray(), text, cheapest);
      }
    }
  }

  private static void add(Costs.Builder costs, int[] patterns, int text, double cost) {
    for (int pattern : patterns) {
      if (pattern != text) {
        costs.pair(new Pair(pattern, text, cost));
      }
    }
  }

  private static int[] spellings(int symbol) {
    int bases = symbol == Pair.NONE ? 0 : Iupac.basesOf(symbol);
    return bases == 0 ? new int[] {symbol} : Iupac.spellings(bases).toArray();
  }
}
