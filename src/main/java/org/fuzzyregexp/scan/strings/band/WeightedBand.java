package org.fuzzyregexp.scan.strings.band;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;

/**
 * Fills the band cell by cell, in O(m(k + w)) for a window of w ends. With listed pairs or swaps a
 * cost can fall along a diagonal, so {@link LandauVishkin} would miss the cheapest alignment: "ab"
 * costs one cheap swap against "ba", though "a" costs a substitution against "b".
 */
public final class WeightedBand extends BandVerifier {
  private final Program program;
  private final Prices prices;
  private final int length;
  private final int marginBelow;
  private final int marginAbove;
  private final Meter meter;

  /** The last three rows, in a ring, by diagonal. Cells over budget hold {@link Costs#NEVER}. */
  private final double[][] rows;

  private int[] text = {};
  private int textLength;

  public WeightedBand(Needle needle, Program program, Meter meter) {
    super(needle.edits());
    this.program = program;
    this.prices = program.prices();
    this.length = needle.length();
    this.meter = meter;
    marginBelow = program.costs().mostInserts(program.budget());
    marginAbove = program.costs().mostDeletes(program.budget());
    int width = widest() + marginBelow + marginAbove + 2;
    meter.reserve(3L * width * Double.BYTES);
    rows = new double[3][width];
  }

  @Override
  void setText(TextBlock block) {
    textLength = block.length();
    text = IntList.atLeast(text, textLength, meter);
    block.copyCodePoints(text);
  }

  @Override
  boolean verifyStrip(int from, int to, EndListener listener) {
    int firstSlot = marginBelow + 1;
    int endSlot = firstSlot + to - from + marginAbove;
    int slotToDiagonal = from - length - firstSlot;
    for (double[] row : rows) {
      Arrays.fill(row, 0, endSlot + 1, Costs.NEVER);
    }
    for (int slot = Math.max(1, -slotToDiagonal); slot < endSlot; slot++) {
      rows[0][slot] = 0;
    }
    int lastLiveRow = 0;
    for (int row = 1; row <= length; row++) {
      meter.spend(4L * endSlot);
      if (fill(row, endSlot, slotToDiagonal)) {
        lastLiveRow = row;
      } else if (row - lastLiveRow == 2) {
        return true;
      }
    }
    for (int end = from; end < to; end++) {
      double cost = rows[length % 3][firstSlot + end - from];
      if (cost < Costs.NEVER && !listener.onEnd(end, cost)) {
        return false;
      }
    }
    return true;
  }

  /** Fills a row, whose number is also its state, and returns whether any cell is within budget. */
  private boolean fill(int row, int endSlot, int slotToDiagonal) {
    double[] costs = rows[row % 3];
    double[] above = rows[(row + 2) % 3];
    double[] twoAbove = rows[(row + 1) % 3];
    boolean live = false;
    for (int slot = 1; slot < endSlot; slot++) {
      int position = row + slot + slotToDiagonal;
      double cost = position > textLength ? Costs.NEVER : above[slot + 1] + prices.delete(row);
      if (position > 0 && position <= textLength) {
        int symbol = text[position - 1];
        if (above[slot] < cost) {
          cost = Math.min(cost, above[slot] + prices.pair(row, symbol));
        }
        if (costs[slot - 1] < cost) {
          cost = Math.min(cost, costs[slot - 1] + prices.insert(symbol));
        }
        if (twoAbove[slot] + prices.transpose() < cost
            && prices.swaps(row - 1, symbol)
            && prices.swaps(row, text[position - 2])) {
          cost = twoAbove[slot] + prices.transpose();
        }
      }
      costs[slot] = program.affords(cost) ? cost : Costs.NEVER;
      live |= program.affords(cost);
    }
    return live;
  }
}
