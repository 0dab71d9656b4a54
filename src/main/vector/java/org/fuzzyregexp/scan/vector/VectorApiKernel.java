package org.fuzzyregexp.scan.vector;

import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.vector.Stencil.Hole;

/**
 * A kernel that compares a whole tile with a cube at once, and then keeps a vector of tiles in
 * registers through a whole stencil. No helper takes or returns a vector, since one that the JIT
 * compiler fails to inline puts it on the heap. {@link Kernels} loads its maker by name.
 */
final class VectorApiKernel implements Kernel {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_512;
  private static final VectorSpecies<Long> WORDS = LongVector.SPECIES_512;

  /** So many cubes are tested for each load of a tile. */
  private static final int GROUP = 4;

  /** A cache line more than is needed, so that the same tile of each cube is in another set. */
  private static final int STRIDE = MOST_TILES + 8;

  private static final Cube CONTINUING = new Cube(0xC0, 0x80);

  /** Makes these kernels. They work on any processor. */
  static final class Maker implements Kernel.Maker {
    @Override
    public Kernel make(List<Stencil> stencils, Meter meter) {
      return new VectorApiKernel(stencils, meter);
    }

    /** With narrower vectors, turning comparisons into words takes longer than plain loops. */
    @Override
    public boolean suitsProcessor() {
      return ByteVector.SPECIES_PREFERRED.length() >= TILE_BYTES;
    }
  }

  /** Those of all stencils, each once, to be tested on bytes as they stand. */
  private final List<Cube> cubes = new ArrayList<>(List.of(CONTINUING));

  /** For each stencil, where its cubes are in {@link #fits}; negated where one ends its hole. */
  private final int[][] orders;

  /** By cube and then by tile, the bytes that are in it. */
  private final long[] fits;

  private final long[][] found;
  private final Edits edits;

  private VectorApiKernel(List<Stencil> stencils, Meter meter) {
    orders = stencils.stream().map(this::order).toArray(int[][]::new);
    while (cubes.size() % GROUP != 0) {
      cubes.add(CONTINUING);
    }
    edits = stencils.get(0).edits();
    int rows = edits.most() <= 2 ? 3 : Edits.LIMIT + 1;
    meter.reserve((long) (cubes.size() + rows) * STRIDE * Long.BYTES);
    fits = new long[cubes.size() * STRIDE];
    found = new long[rows][MOST_TILES];
  }

  private int[] order(Stencil stencil) {
    IntStream.Builder order = IntStream.builder();
    for (Hole hole : stencil.holes()) {
      for (int i = 0; i < hole.cubes().size(); i++) {
        Cube cube = hole.cubes().get(i).ofLastByte();
        if (!cubes.contains(cube)) {
          cubes.add(cube);
        }
        int offset = cubes.indexOf(cube) * STRIDE;
        order.add(i == hole.cubes().size() - 1 ? ~offset : offset);
      }
    }
    return order.build().toArray();
  }

  @Override
  public long[][] find(byte[] bytes, int from, int step, int tiles) {
    for (int first = 0; first < cubes.size(); first += GROUP) {
      test(first, bytes, from, step, tiles);
    }
    for (int i = 0; i < orders.length; i++) {
      follow(orders[i], i == 0 ? 0 : -1, tiles);
    }
    return found;
  }

  private void test(int first, byte[] bytes, int from, int step, int tiles) {
    ByteVector mask0 = ByteVector.broadcast(BYTES, (byte) cubes.get(first).mask());
    ByteVector mask1 = ByteVector.broadcast(BYTES, (byte) cubes.get(first + 1).mask());
    ByteVector mask2 = ByteVector.broadcast(BYTES, (byte) cubes.get(first + 2).mask());
    ByteVector mask3 = ByteVector.broadcast(BYTES, (byte) cubes.get(first + 3).mask());
    ByteVector value0 = ByteVector.broadcast(BYTES, (byte) cubes.get(first).value());
    ByteVector value1 = ByteVector.broadcast(BYTES, (byte) cubes.get(first + 1).value());
    ByteVector value2 = ByteVector.broadcast(BYTES, (byte) cubes.get(first + 2).value());
    ByteVector value3 = ByteVector.broadcast(BYTES, (byte) cubes.get(first + 3).value());
    long[] into = fits;
    int end = first * STRIDE + tiles;
    for (int i = first * STRIDE, at = from; i < end; i++, at += step) {
      ByteVector text = ByteVector.fromArray(BYTES, bytes, at);
      into[i] = text.and(mask0).eq(value0).toLong();
      into[i + STRIDE] = text.and(mask1).eq(value1).toLong();
      into[i + 2 * STRIDE] = text.and(mask2).eq(value2).toLong();
      into[i + 3 * STRIDE] = text.and(mask3).eq(value3).toLong();
    }
  }

  /** Adds where a stencil ends to the {@code kept} bits of {@link #found}. */
  private void follow(int[] order, long kept, int tiles) {
    boolean manyEdits = found.length > 3;
    boolean swaps = edits.swaps();
    for (int i = 0; i < tiles; i += WORDS.length()) {
      LongVector lastBytes = LongVector.fromArray(WORDS, fits, i).lanewise(LSHR, 1).or(1).not();
      LongVector ends0 = lastBytes;
      LongVector ends1 = lastBytes;
      LongVector ends2 = lastBytes;
      LongVector ends3 = lastBytes;
      LongVector ends4 = lastBytes;
      LongVector fitBefore = LongVector.broadcast(WORDS, 0);
      for (int at = 0; at < order.length; at++) {
        LongVector fit = LongVector.broadcast(WORDS, 0);
        for (; order[at] >= 0; at++) {
          fit = fit.or(LongVector.fromArray(WORDS, fits, order[at] + i));
        }
        fit = fit.or(LongVector.fromArray(WORDS, fits, ~order[at] + i)).and(lastBytes);
        if (swaps) {
          LongVector swapped = fit.add(fit).sub(lastBytes).and(fitBefore);
          fitBefore = fit;
          fit = fit.or(swapped);
        }
        LongVector reading = ends0.and(fit);
        LongVector next0 = reading.add(reading).sub(lastBytes).and(lastBytes);
        reading = ends1.and(fit).or(ends0).or(next0);
        LongVector next1 = reading.add(reading).sub(lastBytes).and(lastBytes).or(ends0);
        reading = ends2.and(fit).or(ends1).or(next1);
        LongVector next2 = reading.add(reading).sub(lastBytes).and(lastBytes).or(ends1);
        if (manyEdits) {
          reading = ends3.and(fit).or(ends2).or(next2);
          LongVector next3 = reading.add(reading).sub(lastBytes).and(lastBytes).or(ends2);
          reading = ends4.and(fit).or(ends3).or(next3);
          ends4 = reading.add(reading).sub(lastBytes).and(lastBytes).or(ends3);
          ends3 = next3;
        }
        ends2 = next2;
        ends1 = next1;
        ends0 = next0;
      }
      LongVector.fromArray(WORDS, found[0], i).and(kept).or(ends0).intoArray(found[0], i);
      LongVector.fromArray(WORDS, found[1], i).and(kept).or(ends1).intoArray(found[1], i);
      LongVector.fromArray(WORDS, found[2], i).and(kept).or(ends2).intoArray(found[2], i);
      if (manyEdits) {
        LongVector.fromArray(WORDS, found[3], i).and(kept).or(ends3).intoArray(found[3], i);
        LongVector.fromArray(WORDS, found[4], i).and(kept).or(ends4).intoArray(found[4], i);
      }
    }
  }
}
