package org.fuzzyregexp.scan.chain;

import java.util.stream.IntStream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.SymbolBlock;

/**
 * Counts grams for a {@link GramEngine}. A gram's <em>diagonal</em> is the position of the text at
 * which the chain would end if no edit followed. Diagonals are sorted into bins, and a band is so
 * many neighbouring bins that the diagonals of any match lie within one band.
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

  /** A bit for each class of wild symbols. Only a tiny alphabet has any. */
  private final int wildClasses;

  private final SymbolBlock block;
  private final Meter meter;

  /** A ring with the count of each band that can still grow, by the band's last bin. */
  private final int[] counts;

  /** For each of the places that were looked at last, the hash of the gram that ends there. */
  private final int[] hashes = new int[Long.SIZE];

  /** The last symbols that were read, written as a gram is. */
  private long recent;

  GramScanner(GramEngine engine, Meter meter) {
    Spoilage spoilage = engine.spoilage;
    int drift = spoilage.drift();
    this.grams = new ChainGrams(spoilage, engine.gramLength, meter);
    this.threshold = engine.threshold;
    this.meter = meter;
    chainLength = spoilage.sets().size();
    fewestSymbols = chainLength - drift;
    binShift = binShift(drift);
    binsPerBand = bandWidth(drift) >> binShift;
    int bands = ((chainLength + SymbolBlock.MOST_SYMBOLS) >> binShift) + binsPerBand + 2;
    meter.reserve(2L * Integer.BYTES * (bands + hashes.length));
    counts = new int[2 * Integer.highestOneBit(bands)];
    Classes classes = new Classes(spoilage.alphabet(), meter);
    block = classes.newBlock(spoilage.chain().erased);
    wildClasses = IntStream.of(classes.in(spoilage.wild())).map(its -> 1 << its).sum();
  }

  private static int binShift(int drift) {
    return Integer.numberOfTrailingZeros(
        Integer.highestOneBit(Math.max(1, drift / FEWEST_BINS_PER_BAND)));
  }

  /** How many diagonals a band has. */
  static int bandWidth(int drift) {
    return (((drift - 1) >> binShift(drift)) + 2) << binShift(drift);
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
      for (int first = 0; first < block.count(); first += Long.SIZE) {
        if (!countFrom(first, position, listener)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Counts the grams that end at the next 64 places of the block. False if the listener stops. */
  private boolean countFrom(int first, long blockPosition, EndListener listener) {
    int length = Math.min(Long.SIZE, block.count() - first);
    long wild = wildClasses == 0 ? 0 : findWild(first, length);
    long found = findGrams(first, length) | wild;
    meter.spend(length + 8L * Long.bitCount(found));
    for (; found != 0; found &= found - 1) {
      int index = Long.numberOfTrailingZeros(found);
      int place = first + index;
      int count = count(hashes[index], blockPosition + place);
      if ((count >= threshold || ((wild >>> index) & 1) != 0)
          && !listener.onEnd(block.offsetAfter(place + 1), 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A bit for each place at which a gram of the table ends. A gram that begins in an earlier text
   * can only raise a count.
   */
  private long findGrams(int first, int length) {
    int[] text = block.symbols;
    long[] filter = grams.filter;
    int bits = grams.bitsPerClass;
    long symbols = recent;
    long found = 0;
    for (int index = 0; index < length; index++) {
      symbols = (symbols << bits) | text[first + index];
      int hash = grams.hashOf(symbols);
      hashes[index] = hash;
      found = 2 * found + ((filter[(hash >>> 6) & (filter.length - 1)] >>> hash) & 1);
    }
    recent = symbols;
    return Long.reverse(found << -length);
  }

  /** A bit for each place that has a wild symbol. Most text has none, which is quicker to see. */
  private long findWild(int first, int length) {
    int[] text = block.symbols;
    int classes = 0;
    for (int index = 0; index < length; index++) {
      classes |= 1 << text[first + index];
    }
    long wild = 0;
    for (int index = 0; (classes & wildClasses) != 0 && index < length; index++) {
      wild |= (long) ((wildClasses >>> text[first + index]) & 1) << index;
    }
    return wild;
  }

  /** Counts the grams with one hash, and returns the highest count that they raised. */
  private int count(int hash, long position) {
    int highest = 0;
    for (int entry = grams.firsts[ChainGrams.slotOf(hash)];
        entry != 0;
        entry = grams.nexts[entry]) {
      if (grams.hashes[entry] == hash) {
        int bin = (int) ((position + grams.rests[entry]) >> binShift);
        for (int band = 0; band < binsPerBand; band++) {
          highest = Math.max(highest, ++counts[(bin + band) & (counts.length - 1)]);
        }
      }
    }
    return highest;
  }
}
