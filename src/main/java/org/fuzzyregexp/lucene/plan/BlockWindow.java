package org.fuzzyregexp.lucene.plan;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.fuzzyregexp.limit.Meter;

/**
 * The blocks of some documents, in ascending order and end to end. A block has a gram here if it or
 * one of the next few of its document has, so that a match counts for the block where it starts.
 */
final class BlockWindow implements Window {
  private final FixedBitSet left;
  private final int furtherBlocks;
  private final int maxDoc;
  private final double blocksInSegment;
  private final Meter meter;

  // For each document: its number and its first bit, with one more bit for the end.
  private int[] docs = {};
  private int[] firstBits = {0};
  private int count;

  /** The documents that have several blocks and a bit left, as indexes of the arrays above. */
  private int[] open = {};

  private int openCount;
  private int openBlocks;

  BlockWindow(int mostBlocks, int furtherBlocks, int maxDoc, double blocksInSegment, Meter meter) {
    meter.reserve(mostBlocks / Byte.SIZE);
    this.left = new FixedBitSet(mostBlocks);
    this.furtherBlocks = furtherBlocks;
    this.maxDoc = maxDoc;
    this.blocksInSegment = blocksInSegment;
    this.meter = meter;
  }

  void clear() {
    left.clear(0, size());
    count = 0;
    openCount = 0;
  }

  boolean hasRoomFor(int blocks) {
    return blocks <= left.length() - size();
  }

  /** A document of one block is taken to have passed already, and gets no bit. */
  void add(int doc, int blocks) {
    if (count == docs.length) {
      int room = ArrayUtil.oversize(count + 1, Integer.BYTES);
      meter.reserve(3L * Integer.BYTES * (room - count));
      docs = ArrayUtil.growExact(docs, room);
      firstBits = ArrayUtil.growExact(firstBits, room + 1);
      open = ArrayUtil.growExact(open, room);
    }
    docs[count] = doc;
    firstBits[count + 1] = firstBits[count];
    if (blocks > 1) {
      firstBits[count + 1] += blocks;
      left.set(firstBits[count], firstBits[count + 1]);
      open[openCount++] = count;
    }
    count++;
  }

  int documents() {
    return count;
  }

  int doc(int index) {
    return docs[index];
  }

  /** Whether a document of the window is not ruled out. */
  boolean passes(int index) {
    return firstBits[index] == firstBits[index + 1] || firstLeft(index, 0) != NO_MORE_DOCS;
  }

  /** A document's first block from one on that is not ruled out, or {@code NO_MORE_DOCS}. */
  int firstLeft(int index, int block) {
    int first = firstBits[index];
    int end = firstBits[index + 1];
    if (first == end) {
      return block;
    }
    long[] words = left.getBits();
    for (int bit = first + block; bit < end; bit = (bit | (Long.SIZE - 1)) + 1) {
      long rest = words[bit >> 6] >>> bit;
      if (rest != 0) {
        int found = bit + Long.numberOfTrailingZeros(rest);
        return found < end ? found - first : NO_MORE_DOCS;
      }
    }
    return NO_MORE_DOCS;
  }

  @Override
  public FixedBitSet left() {
    return left;
  }

  @Override
  public int size() {
    return firstBits[count];
  }

  @Override
  public double inSegment() {
    return maxDoc / (docs[count - 1] - docs[0] + 1.0);
  }

  @Override
  public int recount() {
    int kept = 0;
    openBlocks = 0;
    for (int i = 0; i < openCount; i++) {
      int index = open[i];
      if (passes(index)) {
        open[kept++] = index;
        openBlocks += firstBits[index + 1] - firstBits[index];
      }
    }
    openCount = kept;
    meter.spend(openCount);
    return kept == 0 ? 0 : left.cardinality();
  }

  @Override
  public double effort(GramPostings gram, int blocksLeft) {
    if (isEverywhere(gram)) {
      return 0;
    }
    double documents = Math.min((double) openCount * gram.termCount(), gram.count() / inSegment());
    double positions =
        Math.min(gram.blocks() / inSegment(), (double) openBlocks * gram.termCount());
    return Effort.BLOCKS_OF_DOCUMENT * documents + Effort.POSITION * positions;
  }

  @Override
  public void read(GramPostings gram, int blocksLeft, long[] row) throws IOException {
    FixedBitSet bits = new FixedBitSet(row, left.length());
    if (isEverywhere(gram)) {
      bits.set(0, size());
      return;
    }
    for (PostingsEnum postings : gram.withBlocks()) {
      long steps = 1;
      int at = postings.docID();
      for (int i = 0; i < openCount && at != NO_MORE_DOCS; steps++) {
        int index = open[i];
        at = at < docs[index] ? postings.advance(docs[index]) : at;
        if (at == docs[index]) {
          steps += readBlocks(postings, firstBits[index], firstBits[index + 1], bits);
        }
        i = firstOpenFrom(i + 1, at);
      }
      meter.spend(4 * steps);
    }
  }

  /** Such a gram would rule out too little to be worth reading, and counts as being in all. */
  private boolean isEverywhere(GramPostings gram) {
    return gram.blocks() > blocksInSegment * (gram.termCount() == 1 ? 0.8 : 1.2);
  }

  /** The first open document from an index on that is not before the given one. It gallops. */
  private int firstOpenFrom(int from, int doc) {
    int first = from;
    for (int step = 1; step > 0; ) {
      if (first + step <= openCount && docs[open[first + step - 1]] < doc) {
        first += step;
        step *= 2;
      } else {
        step /= 2;
      }
    }
    return first;
  }

  private int readBlocks(PostingsEnum postings, int first, int end, FixedBitSet row)
      throws IOException {
    int blocks = postings.freq();
    // A gram that is in nearly all blocks is not worth reading, and counts as being in all.
    if (blocks >= end - first - (end - first) / 8) {
      row.set(first, end);
      return 1;
    }
    long[] words = row.getBits();
    for (int i = 0; i < blocks; i++) {
      int bit = first + postings.nextPosition();
      words[bit >> 6] |= 1L << bit;
      if (furtherBlocks > 0) {
        row.set(Math.max(first, bit - furtherBlocks), bit);
      }
    }
    return blocks;
  }
}
