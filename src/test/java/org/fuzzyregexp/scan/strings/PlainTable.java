package org.fuzzyregexp.scan.strings;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.text.CaseFolding;

/** The reference: every cell of the edit distance table, with nothing skipped. */
public final class PlainTable {
  private PlainTable() {}

  /** By UTF-16 offset, the lowest cost of a match that ends there, or {@link Costs#NEVER}. */
  public static double[] endCosts(
      String pattern, String text, boolean ignoreCase, Costs costs, double budget) {
    int[] wanted = pattern.codePoints().map(c -> ignoreCase ? CaseFolding.fold(c) : c).toArray();
    int[] seen = text.codePoints().toArray();
    int[] found = text.codePoints().map(c -> ignoreCase ? CaseFolding.fold(c) : c).toArray();
    double[] inserts = new double[seen.length];
    Arrays.setAll(inserts, j -> price(costs, Pair.NONE, seen[j], ignoreCase, costs.insert()));
    double[] twoAbove = new double[seen.length + 1];
    double[] above = new double[seen.length + 1];
    boolean listed = !costs.pairs().isEmpty();
    for (int i = 0; i < wanted.length; i++) {
      double delete = price(costs, wanted[i], Pair.NONE, ignoreCase, costs.delete());
      double[] row = new double[seen.length + 1];
      row[0] = above[0] + delete;
      for (int j = 0; j < seen.length; j++) {
        double pair = wanted[i] == found[j] ? 0 : costs.substitute();
        if (listed && pair > 0) {
          pair = price(costs, wanted[i], seen[j], ignoreCase, pair);
        }
        double cost = least(above[j] + pair, least(above[j + 1] + delete, row[j] + inserts[j]));
        if (i > 0 && j > 0 && wanted[i] == found[j - 1] && wanted[i - 1] == found[j]) {
          cost = least(cost, twoAbove[j - 1] + costs.transpose());
        }
        row[j + 1] = cost;
      }
      twoAbove = above;
      above = row;
    }
    double[] ends = new double[text.length() + 1];
    Arrays.fill(ends, Costs.NEVER);
    for (int j = 0, offset = 0; j <= seen.length; j++) {
      ends[offset] = above[j] <= budget + Costs.TOLERANCE ? above[j] : Costs.NEVER;
      offset += j < seen.length ? Character.charCount(seen[j]) : 0;
    }
    return ends;
  }

  private static double least(double one, double other) {
    return one < other ? one : other;
  }

  /** Without case, a pattern symbol is the class of its cases, and the cheapest member counts. */
  private static double price(
      Costs costs, int pattern, int text, boolean ignoreCase, double unlisted) {
    boolean isClass = ignoreCase && pattern != Pair.NONE;
    double cheapest = Costs.NEVER;
    int listed = 0;
    for (Pair pair : costs.pairs()) {
      int member = isClass && !pair.isInsert() ? CaseFolding.fold(pair.pattern()) : pair.pattern();
      if (pair.text() == text && member == pattern) {
        cheapest = least(cheapest, pair.cost());
        listed++;
      }
    }
    boolean allListed = listed > 0 && (!isClass || listed == CaseFolding.variants(pattern).size());
    return allListed ? cheapest : least(cheapest, unlisted);
  }
}
