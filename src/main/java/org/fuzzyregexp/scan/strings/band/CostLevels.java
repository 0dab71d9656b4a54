package org.fuzzyregexp.scan.strings.band;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.cost.Costs;
import org.jspecify.annotations.Nullable;

/**
 * Section 10: the costs within a budget that edits of three fixed weights can add up to, ascending.
 * {@link LandauVishkin} takes a round for each. With unit costs they are 0, 1 ... k.
 */
public final class CostLevels {
  /** In place of a level, where an edit costs more than the level that it should lead to. */
  static final int NONE = -1;

  /** A cost, and for each kind of edit the highest level from which it leads to no more. */
  record CostLevel(double cost, int beforeSubstitute, int beforeInsert, int beforeDelete) {}

  private final List<CostLevel> levels;

  /** By level, how many diagonals below and above the wanted ones can still lead to those. */
  private final int[] marginsBelow;

  private final int[] marginsAbove;
  private final int memory;

  private CostLevels(List<CostLevel> levels) {
    this.levels = levels;
    marginsBelow = new int[levels.size()];
    marginsAbove = new int[levels.size()];
    int furthestBack = 1;
    for (int index = levels.size() - 1; index > 0; index--) {
      CostLevel level = levels.get(index);
      widen(index - 1, index, 0);
      widen(level.beforeInsert(), index, -1);
      widen(level.beforeDelete(), index, 1);
      for (int before : List.of(level.beforeSubstitute, level.beforeInsert, level.beforeDelete)) {
        furthestBack = Math.max(furthestBack, before == NONE ? 1 : index - before);
      }
    }
    memory = furthestBack + 1;
  }

  private void widen(int source, int reader, int shift) {
    if (source != NONE) {
      marginsBelow[source] = Math.max(marginsBelow[source], marginsBelow[reader] - shift);
      marginsAbove[source] = Math.max(marginsAbove[source], marginsAbove[reader] + shift);
    }
  }

  public static CostLevels unit(int edits) {
    List<CostLevel> levels = new ArrayList<>();
    for (int cost = 0; cost <= edits; cost++) {
      levels.add(new CostLevel(cost, cost - 1, cost - 1, cost - 1));
    }
    return new CostLevels(levels);
  }

  /** The levels of the default weights of a cost model, or null if there are more than so many. */
  public static @Nullable CostLevels weighted(Costs costs, double budget, int most) {
    double[] weights = {costs.substitute(), costs.insert(), costs.delete()};
    int[] before = {NONE, NONE, NONE};
    List<CostLevel> levels = new ArrayList<>(List.of(new CostLevel(0, NONE, NONE, NONE)));
    while (levels.size() <= most) {
      double next = Costs.NEVER;
      for (int kind = 0; kind < weights.length; kind++) {
        next = Math.min(next, levels.get(before[kind] + 1).cost() + weights[kind]);
      }
      if (!Costs.within(next, budget)) {
        return new CostLevels(levels);
      }
      for (int kind = 0; kind < weights.length; kind++) {
        before[kind] +=
            Costs.within(levels.get(before[kind] + 1).cost() + weights[kind], next) ? 1 : 0;
      }
      levels.add(new CostLevel(next, before[0], before[1], before[2]));
    }
    return null;
  }

  int count() {
    return levels.size();
  }

  CostLevel get(int level) {
    return levels.get(level);
  }

  int marginBelow(int level) {
    return marginsBelow[level];
  }

  int marginAbove(int level) {
    return marginsAbove[level];
  }

  /** How many successive levels must be kept at once. */
  int memory() {
    return memory;
  }
}
