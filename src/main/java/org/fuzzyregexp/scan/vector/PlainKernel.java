package org.fuzzyregexp.scan.vector;

import java.util.Arrays;
import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.vector.Stencil.Hole;

/**
 * A kernel in plain Java. The JIT compiler of JDK 17 vectorises a loop only if it uses one index
 * for all arrays and has no more than about six of them and a dozen operations. So do not merge
 * these loops: one that is too large runs ten times slower. And shift only by constants: JDK
 * 17.0.15 can vectorise a shift by a variable into code that is right in the first lane alone.
 */
final class PlainKernel implements Kernel {
  /**
   * With its header an array then fills whole cache lines. Arrays that are allocated together are
   * so aligned alike, which makes the loops a quarter faster.
   */
  private static final int LENGTH = MOST_TILES + 6;

  /** Letters share their upper four bits, so the tests of that many halves are kept. */
  private static final int UPPER_HALVES = 6;

  private final List<Stencil> stencils;
  private final Planes planes;
  private final long[][] upperHalves;
  private final int[] upperHalfKeys = new int[UPPER_HALVES];
  private int upperHalvesTested;

  /** The symbols that fit a hole, by its number modulo 2. */
  private final long[][] fits;

  private final long[] spare;

  /** By a hole's number modulo 2 and by edits, where the holes up to it can end. */
  private final long[][][] ends;

  private final long[][] found;

  PlainKernel(List<Stencil> stencils, Meter meter) {
    this.stencils = stencils;
    int rows = stencils.get(0).edits() + 1;
    int count = Planes.ARRAYS + UPPER_HALVES + 3 + 3 * rows;
    meter.reserve((long) count * LENGTH * Long.BYTES);
    long[][] arrays = new long[count][LENGTH];
    int at = 0;
    planes = new Planes(Arrays.copyOfRange(arrays, at, at += Planes.ARRAYS));
    upperHalves = Arrays.copyOfRange(arrays, at, at += UPPER_HALVES);
    fits = Arrays.copyOfRange(arrays, at, at += 2);
    spare = arrays[at++];
    ends = new long[2][][];
    ends[0] = Arrays.copyOfRange(arrays, at, at += rows);
    ends[1] = Arrays.copyOfRange(arrays, at, at += rows);
    found = Arrays.copyOfRange(arrays, at, count);
  }

  @Override
  public long[][] find(byte[] bytes, int from, int step, int tiles) {
    planes.load(bytes, from, step, tiles);
    upperHalvesTested = 0;
    long[][] last = follow(stencils.get(0), tiles);
    if (stencils.size() == 1) {
      return last;
    }
    for (int edits = 0; edits < found.length; edits++) {
      System.arraycopy(last[edits], 0, found[edits], 0, tiles);
    }
    for (Stencil stencil : stencils.subList(1, stencils.size())) {
      last = follow(stencil, tiles);
      for (int edits = 0; edits < found.length; edits++) {
        addTo(found[edits], last[edits], tiles);
      }
    }
    return found;
  }

  /** Returns where the whole stencil can end. */
  private long[][] follow(Stencil stencil, int count) {
    long[] inner = planes.inner;
    int holes = stencil.holes().size();
    for (int hole = 0; hole < holes; hole++) {
      long[] fit = fits[stencil.swaps() ? hole & 1 : 0];
      test(stencil.holes().get(hole), fit, count);
      if (stencil.swaps() && hole > 0) {
        allowSwaps(spare, fit, fits[~hole & 1], inner, count);
        fit = spare;
      }
      long[][] before = ends[~hole & 1];
      long[][] after = ends[hole & 1];
      // With as many edits as holes, a match ends at every symbol. No row is stored for that case:
      // lastBytes stands in for it.
      stepExactly(after[0], hole == 0 ? planes.lastBytes : before[0], fit, inner, count);
      for (int edits = 1; edits <= Math.min(hole, stencil.edits()); edits++) {
        long[] same = edits == hole ? planes.lastBytes : before[edits];
        step(after[edits], same, fit, before[edits - 1], after[edits - 1], inner, count);
      }
    }
    return ends[~holes & 1];
  }

  private void test(Hole hole, long[] fit, int count) {
    for (int i = 0; i < hole.cubes().size(); i++) {
      Cube cube = hole.cubes().get(i);
      planes.testHalf(i == 0 ? fit : spare, upperHalf(cube), cube, 0);
      if (i > 0) {
        addTo(fit, spare, count);
      }
    }
  }

  private long[] upperHalf(Cube cube) {
    int key = (cube.mask() & 0xF0) | (cube.value() >> 4);
    for (int slot = 0; slot < Math.min(upperHalvesTested, UPPER_HALVES); slot++) {
      if (upperHalfKeys[slot] == key) {
        return upperHalves[slot];
      }
    }
    int slot = upperHalvesTested++ % UPPER_HALVES;
    upperHalfKeys[slot] = key;
    planes.testHalf(upperHalves[slot], planes.lastBytes, cube, 4);
    return upperHalves[slot];
  }

  private static void allowSwaps(long[] to, long[] fit, long[] fitBefore, long[] inner, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = fit[i] | (((fit[i] << 1) + inner[i]) & fitBefore[i]);
    }
  }

  private static void stepExactly(long[] to, long[] from, long[] fit, long[] inner, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = (((from[i] & fit[i]) << 1) + inner[i]) & ~inner[i];
    }
  }

  /** A match; or, from one edit fewer, a substitute, an insert or a delete. */
  private static void step(
      long[] to,
      long[] from,
      long[] fit,
      long[] fewerBefore,
      long[] fewerAfter,
      long[] inner,
      int count) {
    for (int i = 0; i < count; i++) {
      long reading = (from[i] & fit[i]) | fewerBefore[i] | fewerAfter[i];
      to[i] = (((reading << 1) + inner[i]) & ~inner[i]) | fewerBefore[i];
    }
  }

  private static void addTo(long[] to, long[] more, int count) {
    for (int i = 0; i < count; i++) {
      to[i] |= more[i];
    }
  }
}
