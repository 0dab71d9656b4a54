package org.fuzzyregexp.lucene.gram;

import java.util.Arrays;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Utf8;

/** The terms of one document: its marker, then its {@link Grams}. Reused between documents. */
final class GramTokens extends TokenStream {
  private static final int MOST_GRAMS_PER_STEP = 2 * Grams.LENGTH;
  private static final int MOST_RECENT_BITS = 13;

  private final BytesTermAttribute termAttribute = addAttribute(BytesTermAttribute.class);
  private final BytesRef term = new BytesRef(Grams.LONGEST_TERM);
  private final long[] queue = new long[256];
  private int queued;
  private int taken;

  /** Grams already given, by hash. Missing a repeat here costs only a look-up in Lucene. */
  private long[] recent = {};

  private int recentBits;

  private byte[] texts = {};
  private int at;
  private int end;
  private int storedLength;
  private boolean owesMarker;
  private boolean owesAlwaysVerify;

  // The grams that end at the last symbol read, and how many symbols and bases in a row led there.
  private long gram;
  private long shape;
  private long bases;
  private int symbolCount;
  private int baseCount;

  /** Starts on texts in {@link Utf8}, each followed by a separator. */
  GramTokens start(BytesRef separatedTexts, int storedLength, boolean alwaysVerify) {
    this.texts = separatedTexts.bytes;
    this.at = separatedTexts.offset;
    this.end = at + separatedTexts.length;
    this.storedLength = storedLength;
    owesMarker = true;
    owesAlwaysVerify = alwaysVerify;
    queued = 0;
    taken = 0;
    startText();
    recentBits = Math.min(MOST_RECENT_BITS, 33 - Integer.numberOfLeadingZeros(end - at));
    if (recent.length < 1 << recentBits) {
      recent = new long[1 << recentBits];
    }
    Arrays.fill(recent, 0, 1 << recentBits, Grams.EMPTY);
    return this;
  }

  @Override
  public boolean incrementToken() {
    if (owesMarker) {
      owesMarker = false;
      // Once for each document is enough, as only the bytes of the term ever change.
      clearAttributes();
      termAttribute.setBytesRef(term);
      term.length = FieldSummary.writeMarker(storedLength, term.bytes);
    } else if (owesAlwaysVerify) {
      owesAlwaysVerify = false;
      term.bytes[0] = Grams.ALWAYS_VERIFY_BYTE;
      term.length = 1;
    } else if (taken < queued || fillQueue()) {
      term.length = Grams.write(queue[taken++], term.bytes);
    } else {
      return false;
    }
    return true;
  }

  private boolean fillQueue() {
    queued = 0;
    taken = 0;
    while (at < end && queued + MOST_GRAMS_PER_STEP <= queue.length) {
      if (texts[at] == Utf8.SEPARATOR) {
        for (int length = Math.min(symbolCount, Grams.LENGTH - 1); length > 0; length--) {
          offer(Grams.last(gram, length), Grams.last(shape, length));
        }
        startText();
        at++;
      } else {
        read(CaseFolding.fold(Utf8.codePointAt(texts, at)));
        at += Utf8.widthAt(texts, at);
      }
    }
    return queued > 0;
  }

  private void startText() {
    symbolCount = 0;
    baseCount = 0;
  }

  private void read(int symbol) {
    gram = Grams.append(gram, symbol);
    shape = Grams.append(shape, Grams.shape(symbol));
    if (++symbolCount >= Grams.LENGTH) {
      offer(gram, shape);
    }
    int base = Grams.base(symbol);
    bases = Grams.appendBase(bases, base & 3);
    baseCount = base < 0 ? 0 : baseCount + 1;
    if (baseCount >= Grams.BASES_LENGTH) {
      offer(bases);
    }
  }

  private void offer(long plain, long itsShape) {
    offer(plain);
    if (itsShape != plain) {
      offer(itsShape);
    }
  }

  private void offer(long offered) {
    int slot = (int) ((offered * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - recentBits));
    queue[queued] = offered;
    queued += recent[slot] == offered ? 0 : 1;
    recent[slot] = offered;
  }

  @Override
  public void close() {
    texts = BytesRef.EMPTY_BYTES;
  }
}
