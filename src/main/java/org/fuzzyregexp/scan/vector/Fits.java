package org.fuzzyregexp.scan.vector;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.scan.vector.Stencil.Hole;

/**
 * Which symbols of the {@link Planes} fit each hole of some stencils in turn. The loops keep to the
 * rules that {@link PlainKernel} gives.
 */
final class Fits {
  /** Letters share their upper four bits, so the tests of that many halves are kept. */
  private static final int UPPER_HALVES = 6;

  /**
   * Gives each hole one of as few arrays as will do, so that they stay in the processor's cache. A
   * hole that recurs, as all do in DNA, keeps its array and is tested only once.
   */
  static final class Layout {
    private final List<List<Cube>> holes = new ArrayList<>();
    private final int[] slots;
    private final boolean[] recurs;
    private int slotCount;

    Layout(List<Stencil> stencils) {
      stencils.forEach(stencil -> stencil.holes().stream().map(Hole::cubes).forEach(holes::add));
      slots = new int[holes.size()];
      recurs = new boolean[holes.size()];
      int[] neededUntil = new int[holes.size()];
      for (int hole = 0; hole < slots.length; hole++) {
        int first = holes.indexOf(holes.get(hole));
        recurs[hole] = first < hole;
        if (recurs[hole]) {
          slots[hole] = slots[first];
          continue;
        }
        int slot = 0;
        while (neededUntil[slot] > hole) {
          slot++;
        }
        // A swap looks at the hole before, too.
        int kept = stencils.get(0).edits().swaps() ? 2 : 1;
        neededUntil[slot] = holes.lastIndexOf(holes.get(hole)) + kept;
        slots[hole] = slot;
        slotCount = Math.max(slotCount, slot + 1);
      }
    }

    int arrays() {
      return UPPER_HALVES + 1 + slotCount;
    }
  }

  private final Layout layout;
  private final Planes planes;

  /** Those for upper halves, a spare one, and then the layout's slots. */
  private final long[][] arrays;

  private final long[] spare;
  private final int[] upperHalfKeys = new int[UPPER_HALVES];
  private int upperHalvesTested;
  private int hole;

  Fits(Layout layout, Planes planes, long[][] arrays) {
    this.layout = layout;
    this.planes = planes;
    this.arrays = arrays;
    this.spare = arrays[UPPER_HALVES];
  }

  /** Goes back to the first hole, once the planes hold other tiles. */
  void rewind() {
    upperHalvesTested = 0;
    hole = 0;
  }

  /**
   * The last bytes of the symbols that fit the next hole. The next call may overwrite them.
   *
   * @param swapped whether the hole may have changed places with the one before it
   */
  long[] next(boolean swapped, int count) {
    long[] fit = arrayOf(hole);
    if (!layout.recurs[hole]) {
      test(layout.holes.get(hole), fit, count);
    }
    if (swapped) {
      allowSwaps(spare, fit, arrayOf(hole - 1), planes.lastBytes, count);
    }
    hole++;
    return swapped ? spare : fit;
  }

  private long[] arrayOf(int someHole) {
    return arrays[UPPER_HALVES + 1 + layout.slots[someHole]];
  }

  private void test(List<Cube> cubes, long[] fit, int count) {
    for (int i = 0; i < cubes.size(); i++) {
      Cube cube = cubes.get(i);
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
        return arrays[slot];
      }
    }
    int slot = upperHalvesTested++ % UPPER_HALVES;
    upperHalfKeys[slot] = key;
    planes.testHalf(arrays[slot], planes.lastBytes, cube, 4);
    return arrays[slot];
  }

  private static void allowSwaps(long[] to, long[] fit, long[] fitBefore, long[] last, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = fit[i] | (Planes.onward(fit[i], last[i]) & fitBefore[i]);
    }
  }

  static void addTo(long[] to, long[] more, int count) {
    for (int i = 0; i < count; i++) {
      to[i] |= more[i];
    }
  }
}
