package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.jspecify.annotations.Nullable;

/**
 * Rounds each price down to a whole number of one unit, its <em>weight</em>. A column has a
 * <em>level</em> for each total weight within the budget.
 *
 * @param levels also the weight of a step that is never taken
 * @param exact whether no price is changed by it
 * @param coarsest whether the unit is the cheapest default price
 */
record Scale(double unit, int levels, boolean exact, boolean coarsest, double budget) {
  private static final int MOST_LEVELS = 64;

  /** A screen takes a finer unit than the cheapest default only while it needs no more levels. */
  private static final int MOST_COARSE_LEVELS = 8;

  /** The share of each default price that a screen would like to keep. */
  private static final double KEPT_SHARE = 0.7;

  /** A price that falls short of a whole weight by this share does so only through rounding. */
  private static final double ROUNDING = 1e-14;

  /** The coarsest exact scale, or else the scale of a screen, or null if neither has few levels. */
  static @Nullable Scale finest(Program program) {
    double cheapest = cheapestDefault(program);
    for (int parts = 1; parts <= MOST_LEVELS; parts++) {
      Scale scale = of(program, cheapest, parts);
      if (scale.levels > MOST_LEVELS) {
        break;
      } else if (scale.exact) {
        return scale;
      }
    }
    return coarse(program);
  }

  /** A scale with few levels, which a lazy automaton needs, and that keeps most of each price. */
  static @Nullable Scale coarse(Program program) {
    double cheapest = cheapestDefault(program);
    Scale scale = of(program, cheapest, 1);
    boolean halves = program.alphabet().isTiny(); // Free look-alikes would let most DNA match.
    for (int parts = 2; parts <= MOST_COARSE_LEVELS && !scale.exact; parts++) {
      Scale finer = of(program, cheapest, parts);
      if (finer.levels > MOST_COARSE_LEVELS
          || (scale.keepsDefaults(program, cheapest) && !(halves && parts == 2))) {
        break;
      }
      scale = finer;
    }
    return scale.levels <= MOST_LEVELS ? scale : null;
  }

  private static Scale of(Program program, double cheapest, int parts) {
    double unit = cheapest / parts;
    boolean exact = isExact(program, unit);
    // Weights may be rounded up by a hair, so a bound that is not exact leaves room for that.
    int levels = (int) ((program.budget() + Costs.TOLERANCE) / unit + (exact ? 1 : 1 + 1e-4));
    return new Scale(unit, levels, exact, parts == 1, program.budget());
  }

  private static boolean isExact(Program program, double unit) {
    for (double price : unlistedPrices(program.costs())) {
      if (program.affords(price) && !isWhole(price, unit)) {
        return false;
      }
    }
    for (Costs.Pair pair : program.costs().pairs()) {
      if (program.affords(pair.cost()) && !isWhole(pair.cost(), unit)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWhole(double price, double unit) {
    return Math.abs(price - Math.rint(price / unit) * unit) < 1e-13;
  }

  private static double cheapestDefault(Program program) {
    double cheapest = program.costs().ordinaryEditOrSwap();
    return program.affords(cheapest) ? cheapest : program.budget() + 1;
  }

  /** The price of each kind of edit, and of the further steps of affine runs. */
  private static double[] unlistedPrices(Costs costs) {
    return new double[] {
      costs.substitute(),
      costs.insert(),
      costs.delete(),
      costs.transpose(),
      costs.insertGap() instanceof Gap.Affine affine ? affine.extend() : Costs.NEVER,
      costs.deleteGap() instanceof Gap.Affine affine ? affine.extend() : Costs.NEVER
    };
  }

  /** A run whose further steps are far cheaper than any edit may as well be free to go on. */
  private boolean keepsDefaults(Program program, double cheapest) {
    return Arrays.stream(unlistedPrices(program.costs()))
        .filter(price -> program.affords(price) && price >= cheapest / 4)
        .allMatch(price -> weight(price) * unit >= KEPT_SHARE * price);
  }

  int weight(double price) {
    double units = exact ? Math.rint(price / unit) : price / unit * (1 + ROUNDING);
    return Costs.within(price, budget) ? (int) Math.min(units, levels) : levels;
  }
}
