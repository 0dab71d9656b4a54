package org.fuzzyregexp.lucene.gram;

import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Utf8;

/** Cuts one block after another into {@link Grams}. */
final class GramCutter {
  private static final int MOST_GRAMS_PER_STEP = 20;

  // Bits of {@link #letters}.
  private static final int LAST = 1;
  private static final int MIDDLE = 2;
  private static final int FIRST = 4;

  private final GroupGrams gathered;

  private int blockMask;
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

  GramCutter(GroupGrams gathered) {
    this.gathered = gathered;
  }

  /** Starts on the grams that begin in one form of a block or in its overlap. */
  void start(BlockedText text, int block, TextFormat format, int blockMask) {
    this.blockMask = blockMask;
    BytesRef bytes = text.bytes();
    hasEdges = format.hasBlocks();
    texts = bytes.bytes;
    at = bytes.offset + text.start(block);
    end = bytes.offset + text.ends()[block];
    int more = format.overlap() + Grams.BASES_LENGTH;
    for (; more > 0 && end > at && texts[end - 1] != Utf8.SEPARATOR; more--) {
      end += texts[end] == Utf8.SEPARATOR ? 1 : Utf8.widthAt(texts, end);
    }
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
  }

  boolean isDone() {
    return at >= end;
  }

  /** Gathers the form's further grams, and returns whether there was room for them all. */
  boolean cut() {
    while (at < end && gathered.room() >= MOST_GRAMS_PER_STEP) {
      if (texts[at] == Utf8.SEPARATOR) {
        endText();
        at++;
      } else {
        read(Utf8.codePointAt(texts, at));
        at += Utf8.widthAt(texts, at);
      }
    }
    return isDone();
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
    gathered.add(offered, blockMask);
  }
}
