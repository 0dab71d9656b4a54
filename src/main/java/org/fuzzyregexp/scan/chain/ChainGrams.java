package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Where a chain has each gram, by the gram's hash. A gram is written as the bits of its classes,
 * with the last in the lowest. Grams that share a hash are not told apart. Immutable.
 */
final class ChainGrams {
  /** A gram whose sets can be spelled in more ways is not sought. */
  private static final int MOST_SPELLINGS = 4;

  /** Nor is one whose slot is this full, so no text takes more than O(1) for a symbol. */
  private static final int MOST_IN_SLOT = 6;

  private static final int SLOTS_PER_ENTRY = 4;
  private static final int MOST_SLOTS = 1 << 19;

  /** A slot has 2 to this power bits in the filter. */
  private static final int FILTER_SHIFT = 3;

  private static final int BYTES_PER_GRAM = 3 * Integer.BYTES * MOST_SPELLINGS;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** A bit for each hash that a gram has. Unlike the slots, it fits the nearest cache. */
  final long[] filter;

  /** By slot, its first entry. Entries count from 1, and 0 stands for none. */
  final int[] firsts;

  /**
   * By entry, the next of its slot, how many sets of the chain lie after its gram, and its hash.
   */
  final int[] nexts;

  final int[] rests;
  final int[] hashes;
  final int bitsPerClass;
  private final int length;
  private final long multiplier;
  private final int hashShift;
  private final int sought;

  ChainGrams(Spoilage spoilage, int length, Meter meter) {
    List<CodePointSet> sets = spoilage.sets();
    Alphabet alphabet = spoilage.alphabet();
    long usualEntries = usualEntries(spoilage, length);
    this.length = length;
    bitsPerClass = bitsPerClass(alphabet);
    // The product loses the bits of the symbols before the gram.
    multiplier = SPREAD << (Long.SIZE - length * bitsPerClass);
    long slots = Long.highestOneBit(Math.min(MOST_SLOTS, 2L * SLOTS_PER_ENTRY * usualEntries));
    hashShift = Long.numberOfLeadingZeros(slots - 1) - FILTER_SHIFT;
    meter.reserve((Integer.BYTES + 2) * slots + BYTES_PER_GRAM * usualEntries);
    firsts = new int[(int) slots];
    filter = new long[(int) Math.max(1, (slots << FILTER_SHIFT) / Long.SIZE)];
    int[][] classes = classesOf(sets, alphabet::classesIn);
    int[][] standIns = classesOf(sets, set -> alphabet.classesIn(spoilage.standIns(set)));
    long[] spellings = new long[MOST_SPELLINGS * spellingsPerGram(spoilage, length)];
    byte[] filled = new byte[firsts.length];
    int[] nextOfEntry = new int[1 + (int) usualEntries];
    int[] restOfEntry = new int[nextOfEntry.length];
    int[] hashOfEntry = new int[nextOfEntry.length];
    int entries = 0;
    int count = 0;
    for (int end = length; end <= classes.length; end++) {
      int ways = addStandIns(spellings, spell(spellings, classes, end), classes, standIns, end);
      meter.spend(8L * (length + ways));
      boolean fits = ways > 0;
      for (int i = 0; i < ways; i++) {
        fits &= filled[slotOf(hashOf(spellings[i]))] < MOST_IN_SLOT;
      }
      nextOfEntry = withRoomFor(nextOfEntry, entries + ways);
      restOfEntry = withRoomFor(restOfEntry, entries + ways);
      hashOfEntry = withRoomFor(hashOfEntry, entries + ways);
      for (int i = 0; fits && i < ways; i++) {
        int hash = hashOf(spellings[i]);
        int slot = slotOf(hash);
        filter[hash >>> 6] |= 1L << hash;
        filled[slot]++;
        entries++;
        nextOfEntry[entries] = firsts[slot];
        restOfEntry[entries] = classes.length - end;
        hashOfEntry[entries] = hash;
        firsts[slot] = entries;
      }
      count += fits ? 1 : 0;
    }
    nexts = nextOfEntry;
    rests = restOfEntry;
    hashes = hashOfEntry;
    sought = count;
  }

  private static int[] withRoomFor(int[] byEntry, int entry) {
    return entry < byEntry.length
        ? byEntry
        : Arrays.copyOf(byEntry, entry + byEntry.length / 2 + 1);
  }

  private static int[][] classesOf(List<CodePointSet> sets, Function<CodePointSet, int[]> ofSet) {
    Map<CodePointSet, int[]> known = new HashMap<>();
    return sets.stream().map(set -> known.computeIfAbsent(set, ofSet)).toArray(int[][]::new);
  }

  /** About how many entries the table has. */
  static long usualEntries(Spoilage spoilage, int length) {
    return (long) spoilage.sets().size() * spellingsPerGram(spoilage, length);
  }

  private static int spellingsPerGram(Spoilage spoilage, int length) {
    return spoilage.light().isEmpty() ? 1 : 1 + length;
  }

  private static int bitsPerClass(Alphabet alphabet) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(alphabet.size());
  }

  /** The longest gram that fits in a word. */
  static int longestGram(Alphabet alphabet) {
    return Long.SIZE / bitsPerClass(alphabet);
  }

  /**
   * Writes the spellings of the gram that ends before a set. Returns how many there are, or zero if
   * they are too many.
   */
  private int spell(long[] spellings, int[][] classes, int end) {
    long ways = 1;
    for (int at = end - length; at < end && ways <= MOST_SPELLINGS; at++) {
      ways *= classes[at].length;
    }
    int count = ways <= MOST_SPELLINGS ? (int) ways : 0;
    for (int way = 0; way < count; way++) {
      spellings[way] = 0;
      for (int at = end - length, left = way; at < end; left /= classes[at++].length) {
        spellings[way] = (spellings[way] << bitsPerClass) | classes[at][left % classes[at].length];
      }
    }
    return count;
  }

  /**
   * Adds to so many spellings those with a light substitution at one place. Returns how many there
   * are then, or zero if they do not fit.
   */
  private int addStandIns(long[] spellings, int plain, int[][] classes, int[][] standIns, int end) {
    int count = plain;
    for (int i = 0; i < plain; i++) {
      for (int back = 0; back < length; back++) {
        int shift = back * bitsPerClass;
        long own = (spellings[i] >>> shift) & ((1L << bitsPerClass) - 1);
        if (own != classes[end - 1 - back][0]) {
          continue; // Spellings that differ only here would all give the same ones.
        }
        for (int standIn : standIns[end - 1 - back]) {
          if (count == spellings.length) {
            return 0;
          }
          spellings[count++] = spellings[i] ^ ((own ^ standIn) << shift);
        }
      }
    }
    return count;
  }

  static int slotOf(int hash) {
    return hash >>> FILTER_SHIFT;
  }

  /** The hash of the gram that some symbols end with. */
  int hashOf(long symbols) {
    return (int) ((symbols * multiplier) >>> hashShift);
  }

  /** How many of the chain's grams are in the table. */
  int sought() {
    return sought;
  }
}
