package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.FixedBitSet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockMasks;
import org.fuzzyregexp.text.CodePointSet;

/**
 * The grams of many plans in one segment. Each is looked up once, and read once for each {@link
 * ListWindow}, however many plans have it. For one thread.
 */
final class SharedGrams {
  /** In place of a number of further blocks: a gram counts for all blocks of its document. */
  static final int WHOLE_DOCUMENT = -1;

  private static final int BYTES_PER_GRAM = 400;

  private final TermsEnum dictionary;
  private final ListWindow window;
  private final Meter meter;
  private final Map<List<CodePointSet>, GramPostings> bySymbols = new HashMap<>();
  private final IdentityHashMap<GramPostings, Map<Integer, WindowBits>> rows =
      new IdentityHashMap<>();
  private double effortSpent;

  private static final class WindowBits {
    final long[] words;

    /** The start of the window that the words are of. */
    int base = -1;

    WindowBits(long[] words) {
      this.words = words;
    }
  }

  SharedGrams(TermsEnum dictionary, ListWindow window, Meter meter) {
    this.dictionary = dictionary;
    this.window = window;
    this.meter = meter;
  }

  GramPostings find(Gram gram) throws IOException {
    GramPostings postings = bySymbols.get(gram.symbols());
    if (postings == null) {
      meter.reserve(BYTES_PER_GRAM);
      postings = GramPostings.of(gram, dictionary, meter);
      bySymbols.put(gram.symbols(), postings);
    }
    return postings;
  }

  /** The {@link Effort} that {@link #row} would take, which is none if it has been read. */
  double effort(GramPostings gram) {
    WindowBits row = rows.getOrDefault(gram, Map.of()).get(0);
    if (row != null && row.base == window.base()) {
      return 0;
    }
    double inSegment =
        window.hasBlocks()
            ? 2 * Effort.POSTING * gram.count() + Effort.POSITION * gram.positions()
            : Effort.POSTING * gram.count();
    return Effort.SKIP * gram.termCount() + inSegment * window.shareOfSegment();
  }

  /** The effort of all reading so far. */
  double effortSpent() {
    return effortSpent;
  }

  /** The window's bits that have a gram themselves, or in so many further blocks. */
  long[] row(GramPostings gram, int furtherBlocks) throws IOException {
    int further = window.hasBlocks() ? furtherBlocks : 0;
    WindowBits row =
        rows.computeIfAbsent(gram, unused -> new HashMap<>(2))
            .computeIfAbsent(further, unused -> new WindowBits(window.newRow()));
    if (row.base != window.base()) {
      if (further == 0) {
        effortSpent += effort(gram);
        read(gram, row.words);
      } else {
        spread(row(gram, 0), further, row.words);
      }
      row.base = window.base();
    }
    return row.words;
  }

  private void read(GramPostings gram, long[] row) throws IOException {
    Arrays.fill(row, 0);
    if (!window.hasBlocks()) {
      gram.read(window.base(), window.end(), row);
      return;
    }
    for (PostingsEnum postings : gram.withBlocks()) {
      int doc =
          postings.docID() < window.base() ? postings.advance(window.base()) : postings.docID();
      long steps = 1;
      for (; doc < window.end(); doc = postings.nextDoc()) {
        steps += readBlocks(postings, window.firstBit(doc), window.firstBit(doc + 1), row);
      }
      meter.spend(2 * steps);
    }
  }

  private static int readBlocks(PostingsEnum postings, int first, int end, long[] row)
      throws IOException {
    if (end - first == 1) {
      row[first >> 6] |= 1L << first;
      return 1;
    }
    return BlockMasks.addTo(row, first, postings);
  }

  private void spread(long[] own, int further, long[] row) {
    System.arraycopy(own, 0, row, 0, own.length);
    meter.spend(2L * own.length);
    if (further == WHOLE_DOCUMENT) {
      FixedBitSet bits = new FixedBitSet(row, row.length * Long.SIZE);
      for (int doc = window.base(); doc < window.end(); doc++) {
        if (window.firstIn(own, doc, 0) < window.blocks(doc)) {
          bits.set(window.firstBit(doc), window.firstBit(doc + 1));
        }
      }
    }
    Rows.spreadBack(row, row.length, further);
  }
}
