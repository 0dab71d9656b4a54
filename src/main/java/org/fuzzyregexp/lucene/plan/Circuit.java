package org.fuzzyregexp.lucene.plan;

import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.lucene.util.ArrayUtil;
import org.fuzzyregexp.limit.Meter;

/**
 * A {@link Plan}, for some of its grams, as bit operations on rows that have a bit for each
 * document or block. A floor is one wire for each level, set where the floor is above that level.
 * Only the gates that the verdict depends on are kept, and rows are reused once their wire is
 * spent.
 */
final class Circuit {
  // The wires that are constant, which are also the numbers of their rows.
  static final int NO_DOCUMENTS = 0;
  static final int ALL_DOCUMENTS = 1;
  private static final int CONSTANTS = 2;

  /** In place of a gram: the gate is {@code first & second}, not {@code first | second & ~gram}. */
  private static final int AND = -1;

  // A gate is four ints. Until rows are assigned, its output is the wire numbered as the gate is.
  private static final int OUTPUT = 0;
  private static final int FIRST = 1;
  private static final int SECOND = 2;
  private static final int GRAM = 3;
  private static final int GATE = 4;

  private int[] gates = new int[16 * GATE];
  private int gateCount = CONSTANTS;
  private int rowCount = CONSTANTS;
  private final int verdictRow;

  /** Takes time and memory in proportion to the chosen pieces times the plan's allowance. */
  Circuit(Plan plan, Predicate<Gram> chosen, Meter meter) {
    Wiring wiring = new Wiring(plan.allowance() + 1, meter);
    verdictRow = assignRows(plan.floor(chosen, wiring)[plan.allowance()], meter);
    meter.release(wiring.reserved);
    meter.reserve((long) Integer.BYTES * gates.length);
  }

  private final class Wiring implements Plan.Floors<int[]> {
    /** For each wire: its gate, with room to grow, its place in a floor and two ints of scratch. */
    private static final int BYTES_PER_WIRE = (2 * GATE + 3) * Integer.BYTES;

    private final int[] zero;
    private final Meter meter;
    private long reserved;
    private long needed;

    Wiring(int levels, Meter meter) {
      this.meter = meter;
      zero = new int[levels];
    }

    @Override
    public int[] zero() {
      return zero;
    }

    @Override
    public int[] raise(int[] floor, int[] floorApart, Piece piece, int units) {
      int[] raised = newFloor();
      Gram swapped = piece.swapped();
      if (swapped != null) {
        reserveFloor();
      }
      for (int level = 0; level < raised.length; level++) {
        int ready = level < units ? ALL_DOCUMENTS : floorApart[level - units];
        if (ready != NO_DOCUMENTS && swapped != null) {
          ready = gate(NO_DOCUMENTS, ready, swapped.id());
        }
        raised[level] =
            ready == NO_DOCUMENTS ? floor[level] : gate(floor[level], ready, piece.gram().id());
      }
      return raised;
    }

    @Override
    public int[] lower(int[] one, int[] other) {
      int[] lowered = newFloor();
      for (int level = 0; level < lowered.length; level++) {
        if (one[level] != NO_DOCUMENTS && other[level] != NO_DOCUMENTS) {
          lowered[level] =
              one[level] == other[level] ? one[level] : gate(one[level], other[level], AND);
        }
      }
      return lowered;
    }

    @Override
    public int[] limit(int[] floor, int units) {
      int[] limited = newFloor();
      Arrays.fill(limited, floor[units]);
      return limited;
    }

    private int[] newFloor() {
      reserveFloor();
      return new int[zero.length];
    }

    private void reserveFloor() {
      meter.spend(4L * zero.length);
      needed += (long) BYTES_PER_WIRE * zero.length;
      if (needed > reserved + (1 << 16)) {
        meter.reserve(needed - reserved);
        reserved = needed;
      }
    }

    private int gate(int first, int second, int gram) {
      int at = gateCount * GATE;
      gates = ArrayUtil.grow(gates, at + GATE);
      gates[at + FIRST] = first;
      gates[at + SECOND] = second;
      gates[at + GRAM] = gram;
      return gateCount++;
    }
  }

  /** Drops the gates that the verdict does not need, turns wires into rows, and returns its row. */
  private int assignRows(int verdict, Meter meter) {
    int[] lastReader = new int[gateCount];
    lastReader[verdict] = gateCount;
    for (int wire = verdict; wire >= CONSTANTS; wire--) {
      for (int input = FIRST; lastReader[wire] > 0 && input <= SECOND; input++) {
        int read = gates[wire * GATE + input];
        lastReader[read] = Math.max(lastReader[read], wire);
      }
    }
    int[] rowOf = new int[gateCount];
    rowOf[ALL_DOCUMENTS] = ALL_DOCUMENTS;
    int[] freeRows = new int[gateCount];
    int free = 0;
    int kept = 0;
    for (int wire = CONSTANTS; wire <= verdict; wire++) {
      meter.spend(2);
      if (lastReader[wire] == 0) {
        continue;
      }
      for (int input = FIRST; input <= SECOND; input++) {
        int read = gates[wire * GATE + input];
        gates[kept * GATE + input] = rowOf[read];
        if (read >= CONSTANTS && lastReader[read] == wire) {
          freeRows[free++] = rowOf[read];
          lastReader[read] = 0;
        }
      }
      rowOf[wire] = free > 0 ? freeRows[--free] : rowCount++;
      gates[kept * GATE + OUTPUT] = rowOf[wire];
      gates[kept * GATE + GRAM] = gates[wire * GATE + GRAM];
      kept++;
    }
    gateCount = kept;
    gates = Arrays.copyOf(gates, kept * GATE);
    return rowOf[verdict];
  }

  int gateCount() {
    return gateCount;
  }

  int rowCount() {
    return rowCount;
  }

  /** As the other {@code run}, with scratch rows of its own. They must be too short to count. */
  long[] run(long[][] present, int words, Meter meter) {
    long[][] rows = new long[rowCount][words];
    Arrays.fill(rows[ALL_DOCUMENTS], -1L);
    return run(present, rows, words, meter);
  }

  /**
   * Returns the row of the documents that are ruled out.
   *
   * @param present by gram id, the documents that have each chosen gram
   * @param rows the two constant rows, then scratch, all of one length
   * @param words how much of each row is in use
   */
  long[] run(long[][] present, long[][] rows, int words, Meter meter) {
    for (int at = 0; at < gates.length; at += GATE) {
      long[] output = rows[gates[at + OUTPUT]];
      long[] first = rows[gates[at + FIRST]];
      long[] second = rows[gates[at + SECOND]];
      if (gates[at + GRAM] == AND) {
        and(output, first, second, words);
      } else {
        orAndNot(output, first, second, present[gates[at + GRAM]], words);
      }
      meter.spend(words / 4 + 1);
    }
    return rows[verdictRow];
  }

  // The JIT compiler vectorises these two loops.

  private static void and(long[] output, long[] first, long[] second, int words) {
    for (int word = 0; word < words; word++) {
      output[word] = first[word] & second[word];
    }
  }

  private static void orAndNot(
      long[] output, long[] first, long[] second, long[] present, int words) {
    for (int word = 0; word < words; word++) {
      output[word] = first[word] | (second[word] & ~present[word]);
    }
  }
}
