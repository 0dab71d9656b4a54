package org.fuzzyregexp.cost;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.cost.Costs.Pair;

/**
 * What lets a method that only counts edits stand in for a cost model: an alignment with n edits,
 * look-alikes aside, costs at least n times the price. Under a gap function a whole run is one
 * edit.
 *
 * @param price {@link Costs#NEVER} if no edit is allowed
 * @param lookAlikes listed substitutions so cheap that they had better count as matches
 */
public record CheapestEdit(double price, List<Pair> lookAlikes) {
  /**
   * Works it out in time linear in the pairs.
   *
   * @param editsPerSwap 1 for a method that knows swaps, and 2 for one that does not
   * @param lookAlikeBelow a listed substitution that costs less is a look-alike
   */
  public static CheapestEdit of(Costs costs, int editsPerSwap, double lookAlikeBelow) {
    double price = Math.min(costs.ordinaryEdit(), costs.transpose() / editsPerSwap);
    List<Pair> lookAlikes = new ArrayList<>();
    for (Pair pair : costs.pairs()) {
      if (!pair.isInsert() && !pair.isDelete() && pair.cost() < lookAlikeBelow) {
        lookAlikes.add(pair);
      } else {
        price = Math.min(price, pair.cost());
      }
    }
    return new CheapestEdit(price, List.copyOf(lookAlikes));
  }

  /** The most edits that a budget pays for. */
  public int mostWithin(double budget) {
    // Sums of prices are rounded, so the count errs upward by far less than the tolerance.
    return (int) ((budget + Costs.TOLERANCE) / price * (1 + 1e-13));
  }
}
