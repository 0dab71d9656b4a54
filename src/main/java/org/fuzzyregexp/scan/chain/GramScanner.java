package org.fuzzyregexp.scan.chain;

import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;

/**
 * Counts grams for a {@link GramEngine}. A gram's <em>diagonal</em> is the position of the text at
 * which the chain would end if no edit followed. Diagonals are sorted into bins, and a band is so
 * many neighbouring bins that any k + 1 diagonals in a row lie within one band.
 */
final class GramScanner extends Scanner {
  /** Finer bins make a band narrower, but each gram then counts for more bands. */
  private static final int FEWEST_BINS_PER_BAND = 2;

  private final ChainGrams grams;
  private final int threshold;
  private final int chainLength;
  private final int fewestSymbols;
  private final int binShift;
  private final int binsPerBand;
  private final ClassBlock block;
  private final Meter meter;

  /** A ring with the count of each band that can still grow, by the band's last bin. */
  private final int[] counts;

  /** By place in the block, the first entry for the gram that ends there. */
  private final int[] entries = new int[ClassBlock.MOST_SYMBOLS];

  /** The places that have an entry. */
  private final int[] places = new int[ClassBlock.MOST_SYMBOLS];

  /** The last symbols that were read, written as a gram is. */
  private long recent;

  GramScanner(GramEngine engine, Meter meter) {
    int edits = engine.chain.editsWithSlack();
    Alphabet alphabet = engine.chain.program.alphabet();
    this.grams = new ChainGrams(engine.chain.chain.sets(), alphabet, engine.gramLength, meter);
    this.threshold = engine.threshold;
    this.meter = meter;
    chainLength = engine.chain.chain.sets().size();
    fewestSymbols = chainLength - edits;
    binShift = binShift(edits);
    binsPerBand = bandWidth(edits) >> binShift;
    int bands = ((chainLength + ClassBlock.MOST_SYMBOLS) >> binShift) + binsPerBand + 2;
    meter.reserve(2L * Integer.BYTES * (bands + places.length));
    counts = new int[2 * Integer.highestOneBit(bands)];
    block = new ClassBlock(alphabet, engine.chain.erased, meter);
  }

  private static int binShift(int edits) {
    return Integer.numberOfTrailingZeros(
        Integer.highestOneBit(Math.max(1, edits / FEWEST_BINS_PER_BAND)));
  }

  /** How many diagonals a band has. */
  static int bandWidth(int edits) {
    return (((edits - 1) >> binShift(edits)) + 2) << binShift(edits);
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    meter.spend(1);
    if (stretch.to() - stretch.from() < fewestSymbols) {
      return true;
    }
    long position = 0;
    long cleared = 0;
    for (int at = stretch.from(); at < stretch.to(); position += block.count()) {
      at = block.load(stretch.bytes(), at, stretch.to());
      long lastBand = ((position + block.count() + chainLength) >> binShift) + binsPerBand;
      for (; cleared <= lastBand; cleared++) {
        counts[(int) cleared & (counts.length - 1)] = 0;
      }
      int found = findGrams();
      meter.spend(block.count() + 8L * found);
      for (int i = 0; i < found; i++) {
        int place = places[i];
        if (count(entries[place], position + place) >= threshold
            && !listener.onEnd(block.offsetAfter(place + 1), 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Lists the block's grams that the table has, without a branch, and returns how many there are. A
   * gram that begins in an earlier text can only raise a count.
   */
  private int findGrams() {
    int[] text = block.symbols;
    int[] firsts = grams.firsts;
    int bits = grams.bitsPerClass;
    long symbols = recent;
    int found = 0;
    for (int place = 0, length = block.count(); place < length; place++) {
      symbols = (symbols << bits) | text[place];
      entries[place] = firsts[grams.slotOf(symbols)];
    }
    for (int place = 0, length = block.count(); place < length; place++) {
      places[found] = place;
      found += -entries[place] >>> (Integer.SIZE - 1);
    }
    recent = symbols;
    return found;
  }

  /** Counts the grams of one slot, and returns the highest count that they raised. */
  private int count(int firstEntry, long position) {
    int highest = 0;
    for (int entry = firstEntry; entry != 0; entry = grams.nexts[entry]) {
      int bin = (int) ((position + grams.rests[entry]) >> binShift);
      for (int band = 0; band < binsPerBand; band++) {
        highest = Math.max(highest, ++counts[(bin + band) & (counts.length - 1)]);
      }
    }
    return highest;
  }
}
