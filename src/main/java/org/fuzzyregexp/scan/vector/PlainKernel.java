package org.fuzzyregexp.scan.vector;

import java.util.Arrays;
import java.util.List;
import org.fuzzyregexp.limit.Meter;

/**
 * A kernel in plain Java. The JIT compiler vectorises a loop only if it uses one index for all
 * arrays and has no more than about six of them and fifteen operations. So do not merge these
 * loops: one that is too large runs up to ten times slower. And shift only by constants: JDK
 * 17.0.15 can vectorise a shift by a variable into code that is right in the first lane alone.
 */
final class PlainKernel implements Kernel {
  /**
   * With its header an array then fills whole cache lines. Arrays that are allocated together are
   * so aligned alike, which makes the loops a quarter faster.
   */
  private static final int LENGTH = MOST_TILES + 6;

  private final int[] lengths;
  private final Edits edits;
  private final Planes planes;
  private final Fits fits;

  /** By edits, where the holes so far can end. The arrays change places with {@link #spare}. */
  private final long[][] rows;

  private long[] spare;
  private final long[][] found;

  PlainKernel(List<Stencil> stencils, Meter meter) {
    lengths = stencils.stream().mapToInt(stencil -> stencil.holes().size()).toArray();
    edits = stencils.get(0).edits();
    Fits.Layout layout = new Fits.Layout(stencils);
    int rowCount = edits.most() + 1;
    int count = Planes.ARRAYS + layout.arrays() + 1 + 2 * rowCount;
    meter.reserve((long) count * LENGTH * Long.BYTES);
    long[][] arrays = new long[count][LENGTH];
    int at = 0;
    planes = new Planes(Arrays.copyOfRange(arrays, at, at += Planes.ARRAYS));
    fits = new Fits(layout, planes, Arrays.copyOfRange(arrays, at, at += layout.arrays()));
    spare = arrays[at++];
    rows = Arrays.copyOfRange(arrays, at, at += rowCount);
    found = Arrays.copyOfRange(arrays, at, count);
  }

  @Override
  public long[][] find(byte[] bytes, int from, int step, int tiles) {
    planes.load(bytes, from, step, tiles);
    fits.rewind();
    for (int stencil = 0; stencil < lengths.length; stencil++) {
      follow(lengths[stencil], tiles);
      for (int row = 0; row <= edits.most(); row++) {
        if (stencil == 0) {
          long[] free = found[row];
          found[row] = rows[row];
          rows[row] = free;
        } else {
          Fits.addTo(found[row], rows[row], tiles);
        }
      }
    }
    return found;
  }

  /** Leaves in {@link #rows} where the next stencil, which has so many holes, can end. */
  private void follow(int holes, int count) {
    long[] last = planes.lastBytes;
    for (int row = 0; row <= edits.most(); row++) {
      System.arraycopy(last, 0, rows[row], 0, count);
    }
    for (int hole = 0; hole < holes; hole++) {
      long[] fit = fits.next(edits.swaps() && hole > 0, count);
      // With more edits than holes so far, they can end at every symbol.
      int top = Math.min(hole, edits.most());
      if (top == 0) {
        stepExactly(rows[0], fit, last, count);
      } else {
        stepRows(top, fit, last, count);
      }
    }
  }

  /** Each new row takes the array of the old row below it, which no later row needs. */
  private void stepRows(int top, long[] fit, long[] last, int count) {
    stepTwoRows(rows[0], rows[1], spare, fit, last, count);
    replaceBySpare(1);
    for (int row = 2; row <= top; row++) {
      step(rows[row], fit, spare, rows[row - 1], last, count);
      replaceBySpare(row);
    }
  }

  private void replaceBySpare(int row) {
    long[] old = rows[row];
    rows[row] = spare;
    spare = old;
  }

  private static void stepExactly(long[] row, long[] fit, long[] last, int count) {
    for (int i = 0; i < count; i++) {
      row[i] = Planes.onward(row[i] & fit[i], last[i]);
    }
  }

  /**
   * A match; or, from one edit fewer, a substitute, an insert or a delete. The result replaces
   * {@code fewerBefore}.
   */
  private static void step(
      long[] from, long[] fit, long[] fewerBefore, long[] fewerAfter, long[] last, int count) {
    for (int i = 0; i < count; i++) {
      long fewer = fewerBefore[i];
      long reading = (from[i] & fit[i]) | fewerAfter[i] | fewer;
      fewerBefore[i] = Planes.onward(reading, last[i]) | fewer;
    }
  }

  /** {@link #stepExactly} for the row without edits, and {@link #step} for the row with one. */
  private static void stepTwoRows(
      long[] row0, long[] row1, long[] to1, long[] fit, long[] last, int count) {
    for (int i = 0; i < count; i++) {
      long fitting = fit[i];
      long lastBytes = last[i];
      long before = row0[i];
      long after = Planes.onward(before & fitting, lastBytes);
      long reading = (row1[i] & fitting) | before | after;
      row0[i] = after;
      to1[i] = Planes.onward(reading, lastBytes) | before;
    }
  }
}
