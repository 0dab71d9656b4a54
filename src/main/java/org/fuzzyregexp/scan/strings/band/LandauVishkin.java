package org.fuzzyregexp.scan.strings.band;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.band.CostLevels.CostLevel;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;

/**
 * Sections 5 and 10. Costs never fall along a diagonal, as long as each kind of edit has one
 * weight, so it is enough to know for each cost how far down each diagonal it reaches: one edit
 * further than a lower cost did, and then as far as pattern and text agree. A window of w ends
 * takes O(k(k + w)) at unit costs, whatever m is. Needs k to be less than m.
 */
public final class LandauVishkin extends BandVerifier {
  /** Stays negative however many edits are added to it. */
  private static final int UNREACHED = Integer.MIN_VALUE / 2;

  private final int[] pattern;
  private final CostLevels levels;
  private final CommonExtensions extensions;
  private final Meter meter;

  /** For the last few levels, in a ring, the furthest row on each diagonal of the band. */
  private final int[][] fronts;

  private final int[] unreached;

  /** By diagonal, how many levels fell short of the last row: the level of its match, if any. */
  private final int[] shortLevels;

  private int[] text = {};
  private int textLength;

  public LandauVishkin(Needle needle, CostLevels levels, Meter meter) {
    super(needle.edits());
    this.pattern = needle.symbols();
    this.levels = levels;
    this.meter = meter;
    extensions = new CommonExtensions(needle, meter);
    int width = widest() + levels.marginBelow(0) + levels.marginAbove(0) + 2;
    meter.reserve((levels.memory() + 2L) * width * Integer.BYTES);
    fronts = new int[levels.memory()][width];
    unreached = new int[width];
    Arrays.fill(unreached, UNREACHED);
    shortLevels = new int[width];
  }

  @Override
  public void setText(TextBlock block) {
    setText(block.symbols(), block.length());
  }

  public void setText(int[] symbols, int length) {
    text = symbols;
    textLength = length;
    extensions.setText(symbols, length);
  }

  @Override
  boolean verifyStrip(int from, int to, EndListener listener) {
    int firstSlot = levels.marginBelow(0) + 1;
    int endSlot = firstSlot + to - from;
    int slotToDiagonal = from - pattern.length - firstSlot;
    for (int level = 0; level < levels.count(); level++) {
      int low = firstSlot - levels.marginBelow(level);
      int high = endSlot + levels.marginAbove(level);
      meter.spend(4L * (high - low));
      if (level == 0) {
        start(low, high, slotToDiagonal);
      } else {
        advance(level, low, high, slotToDiagonal);
      }
    }
    for (int slot = firstSlot; slot < endSlot; slot++) {
      int level = shortLevels[slot];
      if (level < levels.count()
          && !listener.onEnd(from + slot - firstSlot, levels.get(level).cost())) {
        return false;
      }
    }
    return true;
  }

  /** A match may start anywhere in the text for nothing. */
  private void start(int low, int high, int slotToDiagonal) {
    int[] front = fronts[0];
    for (int slot = low; slot < high; slot++) {
      int diagonal = slot + slotToDiagonal;
      front[slot] = slide(diagonal < 0 ? UNREACHED : 0, diagonal);
      shortLevels[slot] = front[slot] < pattern.length ? 1 : 0;
    }
  }

  private void advance(int index, int low, int high, int slotToDiagonal) {
    CostLevel level = levels.get(index);
    int[] front = front(index);
    int[] cheaper = front(index - 1);
    int[] substituted = front(level.beforeSubstitute());
    int[] inserted = front(level.beforeInsert());
    int[] deleted = front(level.beforeDelete());
    for (int slot = low; slot < high; slot++) {
      int staying = Math.max(cheaper[slot], inserted[slot - 1]);
      int descending = Math.max(substituted[slot], deleted[slot + 1]) + 1;
      int row = slide(Math.max(staying, descending), slot + slotToDiagonal);
      front[slot] = row;
      shortLevels[slot] += (row - pattern.length) >>> 31;
    }
  }

  private int[] front(int level) {
    return level == CostLevels.NONE ? unreached : fronts[level % fronts.length];
  }

  /** The furthest row that costs no more than this one, and lies in the table. */
  private int slide(int row, int diagonal) {
    int lastRow = Math.min(pattern.length, textLength - diagonal);
    if (row >= lastRow) {
      return lastRow;
    }
    if (row < 0 || pattern[row] != text[row + diagonal]) {
      return row;
    }
    if (row + 1 == lastRow || pattern[row + 1] != text[row + 1 + diagonal]) {
      return row + 1;
    }
    return row + extensions.length(row, row + diagonal);
  }
}
