package org.fuzzyregexp.scan.chain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Where a chain has each gram, by the gram's hash. A gram is written as the bits of its classes,
 * with the last in the lowest. Grams that share a slot are not told apart. Immutable.
 */
final class ChainGrams {
  /** A gram whose sets can be spelled in more ways is not sought. */
  private static final int MOST_SPELLINGS = 4;

  /** Nor is one whose slot is this full, so no text takes more than O(1) for a symbol. */
  private static final int MOST_IN_SLOT = 6;

  private static final int SLOTS_PER_GRAM = 32;
  private static final int MOST_SLOTS = 1 << 19;
  private static final int BYTES_PER_GRAM = 2 * Integer.BYTES * MOST_SPELLINGS;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** By slot, its first entry. Entries count from 1, and 0 stands for none. */
  final int[] firsts;

  /** By entry, the next of its slot, and how many sets of the chain lie after its gram. */
  final int[] nexts;

  final int[] rests;
  final int bitsPerClass;
  private final int length;
  private final long multiplier;
  private final int hashShift;
  private final int sought;

  ChainGrams(List<CodePointSet> sets, Alphabet alphabet, int length, Meter meter) {
    this.length = length;
    bitsPerClass = bitsPerClass(alphabet);
    // The product loses the bits of the symbols before the gram.
    multiplier = SPREAD << (Long.SIZE - length * bitsPerClass);
    long slots = Long.highestOneBit(Math.min(MOST_SLOTS, 2L * SLOTS_PER_GRAM * sets.size()));
    hashShift = Long.numberOfLeadingZeros(slots - 1);
    meter.reserve((Integer.BYTES + 1) * slots + (long) BYTES_PER_GRAM * sets.size());
    firsts = new int[(int) slots];
    Map<CodePointSet, int[]> known = new HashMap<>();
    int[][] classes =
        sets.stream()
            .map(set -> known.computeIfAbsent(set, alphabet::classesIn))
            .toArray(int[][]::new);
    byte[] filled = new byte[firsts.length];
    IntStream.Builder nextOfEntry = IntStream.builder().add(0);
    IntStream.Builder restOfEntry = IntStream.builder().add(0);
    int entries = 0;
    int count = 0;
    for (int end = length; end <= classes.length; end++) {
      meter.spend(8L * length);
      long[] spellings = spellings(classes, end);
      boolean fits = spellings.length > 0;
      for (long spelling : spellings) {
        fits &= filled[slotOf(spelling)] < MOST_IN_SLOT;
      }
      for (int i = 0; fits && i < spellings.length; i++) {
        int slot = slotOf(spellings[i]);
        filled[slot]++;
        nextOfEntry.add(firsts[slot]);
        restOfEntry.add(classes.length - end);
        firsts[slot] = ++entries;
      }
      count += fits ? 1 : 0;
    }
    nexts = nextOfEntry.build().toArray();
    rests = restOfEntry.build().toArray();
    sought = count;
  }

  private static int bitsPerClass(Alphabet alphabet) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(alphabet.size());
  }

  /** The longest gram that fits in a word. */
  static int longestGram(Alphabet alphabet) {
    return Long.SIZE / bitsPerClass(alphabet);
  }

  /** The spellings of the gram that ends before a set, or none if there are too many. */
  private long[] spellings(int[][] classes, int end) {
    long ways = 1;
    for (int at = end - length; at < end && ways <= MOST_SPELLINGS; at++) {
      ways *= classes[at].length;
    }
    long[] spellings = new long[ways <= MOST_SPELLINGS ? (int) ways : 0];
    for (int way = 0; way < spellings.length; way++) {
      for (int at = end - length, left = way; at < end; left /= classes[at++].length) {
        spellings[way] = (spellings[way] << bitsPerClass) | classes[at][left % classes[at].length];
      }
    }
    return spellings;
  }

  /** The slot of the gram that some symbols end with. */
  int slotOf(long symbols) {
    return (int) ((symbols * multiplier) >>> hashShift);
  }

  /** How many of the chain's grams are in the table. */
  int sought() {
    return sought;
  }
}
