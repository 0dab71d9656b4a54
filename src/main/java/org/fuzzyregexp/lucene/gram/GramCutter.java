package org.fuzzyregexp.lucene.gram;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Utf8;

/** Lists the {@link Grams} of one block after another, and leaves out nearly all repeats. */
final class GramCutter {
  private static final int MOST_GRAMS_PER_STEP = 20;
  private static final int MOST_RECENT_BITS = 13;

  // Bits of {@link #letters}.
  private static final int LAST = 1;
  private static final int MIDDLE = 2;
  private static final int FIRST = 4;

  private final long[] queue = new long[256];
  private int queued;
  private int taken;

  /** Grams already given, two for each hash. Missing a repeat costs only a look-up in Lucene. */
  private long[] recent = {};

  private int recentBits;
  private boolean hasEdges;
  private byte[] texts = {};
  private int at;
  private int end;

  // The grams that end at the last symbol read, and how many symbols and bases in a row led there.
  private long gram;
  private long shape;
  private long bases;
  private int symbolCount;
  private int baseCount;

  /** Which of the last three symbols are {@linkplain WordEdges#isLetter letters}. */
  private int letters;

  /** Forgets the grams that it has given, before a block of about this length. */
  void startBlock(int bytes) {
    recentBits = Math.min(MOST_RECENT_BITS, 33 - Integer.numberOfLeadingZeros(bytes));
    if (recent.length < 1 << recentBits) {
      recent = new long[1 << recentBits];
    }
    Arrays.fill(recent, 0, 1 << recentBits, Grams.EMPTY);
  }

  /** Starts on the grams that begin in one form of the block or in its overlap. */
  void startForm(BlockedText text, int block, TextFormat format) {
    BytesRef bytes = text.bytes();
    hasEdges = format.hasBlocks();
    texts = bytes.bytes;
    at = bytes.offset + text.start(block);
    end = bytes.offset + text.ends()[block];
    int more = format.overlap() + Grams.BASES_LENGTH;
    for (; more > 0 && end > at && texts[end - 1] != Utf8.SEPARATOR; more--) {
      end += texts[end] == Utf8.SEPARATOR ? 1 : Utf8.widthAt(texts, end);
    }
    queued = 0;
    taken = 0;
    startText();
    if (at > bytes.offset && texts[at - 1] != Utf8.SEPARATOR) {
      letters = WordEdges.isLetter(Utf8.codePointAt(texts, Utf8.startOf(texts, at - 1))) ? LAST : 0;
    }
  }

  /** Drops what is left of the form. */
  void stop() {
    texts = BytesRef.EMPTY_BYTES;
    at = 0;
    end = 0;
    queued = 0;
  }

  /** The next gram, or {@link Grams#EMPTY} after the last. */
  long next() {
    return taken < queued || fillQueue() ? queue[taken++] : Grams.EMPTY;
  }

  private boolean fillQueue() {
    queued = 0;
    taken = 0;
    while (at < end && queued + MOST_GRAMS_PER_STEP <= queue.length) {
      if (texts[at] == Utf8.SEPARATOR) {
        endText();
        at++;
      } else {
        read(Utf8.codePointAt(texts, at));
        at += Utf8.widthAt(texts, at);
      }
    }
    return queued > 0;
  }

  private void startText() {
    gram = Grams.EMPTY;
    shape = Grams.EMPTY;
    symbolCount = 0;
    baseCount = 0;
    letters = 0;
  }

  private void endText() {
    for (int length = Math.min(symbolCount, Grams.LENGTH - 1); length > 0; length--) {
      offer(Grams.last(gram, length), Grams.last(shape, length));
    }
    if (hasEdges) {
      endBases();
      // The end of the text is read as a symbol that no gram may hold.
      gram = Grams.append(gram, -1);
      shape = Grams.append(shape, -1);
      offerEdges(letters << 1, false);
    }
    startText();
  }

  private void read(int unfolded) {
    int symbol = CaseFolding.fold(unfolded);
    gram = Grams.append(gram, symbol);
    shape = Grams.append(shape, Grams.shape(symbol));
    if (symbolCount >= Grams.LENGTH - 1) {
      offer(gram, shape);
    }
    int base = Grams.base(symbol);
    if (hasEdges) {
      letters = letters << 1 | (WordEdges.isLetter(unfolded) ? LAST : 0);
      offerEdges(letters, true);
      if (baseCount >= Grams.SHORTEST_BASES && base < 0) {
        endBases();
      }
    }
    symbolCount++;
    bases = Grams.appendBase(bases, base & 3);
    baseCount = base < 0 ? 0 : baseCount + 1;
    if (baseCount >= Grams.BASES_LENGTH) {
      offer(bases);
    }
  }

  /** Offers the current gram with an edge for the first symbol, the last, and both. */
  private void offerEdges(int letters, boolean hasLast) {
    if ((letters & MIDDLE) == 0 || (letters & (FIRST | LAST)) == (FIRST | LAST)) {
      return;
    }
    boolean starts = (letters & FIRST) == 0;
    if (starts && hasLast && symbolCount > 0) {
      offer(Grams.withFirst(gram, WordEdges.SYMBOL), Grams.withFirst(shape, WordEdges.SYMBOL));
    }
    if ((letters & LAST) == 0) {
      long ended = Grams.withLast(gram, WordEdges.SYMBOL);
      long endedShape = Grams.withLast(shape, WordEdges.SYMBOL);
      if (symbolCount > 1) {
        offer(ended, endedShape);
      }
      if (starts && symbolCount > 0) {
        offer(
            Grams.withFirst(ended, WordEdges.SYMBOL),
            Grams.withFirst(endedShape, WordEdges.SYMBOL));
      }
    }
  }

  /** Offers the last few bases of a run, filled up with a, so that they too begin a gram. */
  private void endBases() {
    long filled = bases;
    for (int length = Grams.BASES_LENGTH - 1; length >= Grams.SHORTEST_BASES; length--) {
      filled = Grams.appendBase(filled, 0);
      if (length <= baseCount) {
        offer(filled);
      }
    }
  }

  private void offer(long plain, long itsShape) {
    offer(plain);
    if (itsShape != plain) {
      offer(itsShape);
    }
  }

  private void offer(long offered) {
    int slot = (int) ((offered * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - recentBits)) & ~1;
    long newer = recent[slot];
    long older = recent[slot + 1];
    boolean isNew = newer != offered && older != offered;
    queue[queued] = offered;
    queued += isNew ? 1 : 0;
    recent[slot] = offered;
    recent[slot + 1] = newer == offered ? older : newer;
  }
}
