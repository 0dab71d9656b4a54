package org.fuzzyregexp.lucene.plan;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockMasks;

/**
 * The blocks of some documents, in ascending order and end to end. A block has a gram here if it or
 * one of the next few has, so that a match counts for the block where it starts.
 */
final class BlockWindow implements Window {
  /** The documents of a window lie closer together than this. */
  private static final int WIDEST_SPAN = 1 << 13;

  private final FixedBitSet left;
  private final int furtherBlocks;
  private final int maxDoc;
  private final Meter meter;

  // For each document: its number and its first bit, with one more bit for the end.
  private int[] docs = {};
  private int[] firstBits = {0};
  private int count;

  // By distance from the first document: those with several blocks and a bit left, and the index of
  // each in the arrays above.
  private final FixedBitSet open;
  private final char[] indexes;

  private int openCount;
  private int openBlocks;

  BlockWindow(int mostBlocks, int furtherBlocks, int maxDoc, Meter meter) {
    int span = Math.min(WIDEST_SPAN, maxDoc);
    meter.reserve(mostBlocks / Byte.SIZE + 3L * span);
    this.left = new FixedBitSet(mostBlocks);
    this.open = new FixedBitSet(span + 1);
    this.indexes = new char[span];
    this.furtherBlocks = furtherBlocks;
    this.maxDoc = maxDoc;
    this.meter = meter;
  }

  void clear() {
    left.clear(0, size());
    open.clear();
    count = 0;
  }

  boolean hasRoomFor(int doc, int blocks) {
    return blocks <= left.length() - size() && (count == 0 || doc - docs[0] < indexes.length);
  }

  /** A document of one block is taken to have passed already, and gets no bit. */
  void add(int doc, int blocks) {
    if (count == docs.length) {
      int room = ArrayUtil.oversize(2 * count + 1, Integer.BYTES);
      meter.reserve(2L * Integer.BYTES * (room - count));
      docs = ArrayUtil.growExact(docs, room);
      firstBits = ArrayUtil.growExact(firstBits, room + 1);
    }
    docs[count] = doc;
    firstBits[count + 1] = firstBits[count];
    if (blocks > 1) {
      firstBits[count + 1] += blocks;
      left.set(firstBits[count], firstBits[count + 1]);
      open.set(doc - docs[0]);
      indexes[doc - docs[0]] = (char) count;
    }
    count++;
  }

  int documents() {
    return count;
  }

  int doc(int index) {
    return docs[index];
  }

  /** Whether a document of the window was not ruled out when the bits were last counted. */
  boolean passes(int index) {
    return firstBits[index] == firstBits[index + 1] || open.get(docs[index] - docs[0]);
  }

  /** A document's first block from one on that is not ruled out, or {@code NO_MORE_DOCS}. */
  int firstLeft(int index, int block) {
    int first = firstBits[index];
    int end = firstBits[index + 1];
    if (first == end) {
      return block;
    }
    int found = Rows.firstSet(left.getBits(), first + block, end);
    return found < end ? found - first : NO_MORE_DOCS;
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
    meter.spend(openCount);
    openCount = 0;
    openBlocks = 0;
    for (int at = open.nextSetBit(0); at != NO_MORE_DOCS; at = open.nextSetBit(at + 1)) {
      int first = firstBits[indexes[at]];
      int end = firstBits[indexes[at] + 1];
      if (Rows.firstSet(left.getBits(), first, end) < end) {
        openCount++;
        openBlocks += end - first;
      } else {
        open.clear(at);
      }
    }
    return openCount == 0 ? 0 : left.cardinality();
  }

  @Override
  public double effort(GramPostings gram, int blocksLeft) {
    double postings = gram.count() / inSegment();
    double positions = gram.positions() / inSegment();
    double visited = Math.min(postings, (double) openCount * gram.termCount());
    double groups = openCount + (double) openBlocks / BlockMasks.GROUP_BLOCKS;
    return Effort.DECODING * Math.min(postings + positions, Effort.DECODED_AT_ONCE * visited)
        + Effort.BLOCKS_OF_DOCUMENT * visited
        + Effort.POSITION * Math.min(positions, groups * gram.termCount());
  }

  @Override
  public void read(GramPostings gram, int blocksLeft, long[] row) throws IOException {
    for (PostingsEnum postings : gram.withBlocks()) {
      meter.spend(4L * readAmongOpen(postings, row));
    }
    Rows.spreadBack(row, FixedBitSet.bits2words(size()), furtherBlocks);
  }

  /** Returns the number of steps taken. */
  private int readAmongOpen(PostingsEnum postings, long[] row) throws IOException {
    int base = docs[0];
    int last = docs[count - 1];
    int steps = 1;
    for (int doc = postings.docID(); doc <= last; steps++) {
      int wanted = open.nextSetBit(Math.max(0, doc - base));
      if (wanted == NO_MORE_DOCS) {
        break;
      } else if (doc == base + wanted) {
        steps += BlockMasks.addTo(row, firstBits[indexes[wanted]], postings);
        doc = postings.nextDoc();
      } else {
        doc = postings.advance(base + wanted);
      }
    }
    return steps;
  }
}
