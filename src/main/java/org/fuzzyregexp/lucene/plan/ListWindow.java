package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockMasks;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring documents of a segment, with a bit for each of their blocks, or else with one for
 * each document. The rows of all the patterns of a list are laid out by it.
 */
final class ListWindow {
  private final @Nullable PostingsEnum blockCounts;
  private final int maxDoc;
  private final int room;
  private final Meter meter;

  /** By document from {@link #base} on, with one more for the end. */
  private final int[] firstBits;

  private int base;
  private int end;

  /** The last document with several blocks whose number of them was read, and that number. */
  private int counted = -1;

  private int countedBlocks;

  /**
   * Starts before the first document.
   *
   * @param blockCounts null for a bit for each document
   * @param room in bits; enough for the blocks of any one document
   */
  ListWindow(@Nullable PostingsEnum blockCounts, int room, int maxDoc, Meter meter) {
    meter.reserve((long) Integer.BYTES * room);
    this.blockCounts = blockCounts;
    this.room = room;
    this.maxDoc = maxDoc;
    this.meter = meter;
    this.firstBits = new int[room + 1];
  }

  /** Moves on to start at a document, and takes in as many as there is room for. */
  void moveTo(int first) throws IOException {
    base = first;
    for (end = first; end < maxDoc && size() + count(end) <= room; end++) {
      firstBits[end - base + 1] = size() + count(end);
    }
    meter.spend(end - base);
    if (end == base) {
      throw new IllegalStateException("document " + first + " has more blocks than its length");
    }
  }

  private int count(int doc) throws IOException {
    if (blockCounts != null && counted < doc) {
      counted = blockCounts.advance(doc);
      countedBlocks = counted < maxDoc ? BlockMasks.count(blockCounts) : 0;
    }
    return counted == doc ? countedBlocks : 1;
  }

  boolean hasBlocks() {
    return blockCounts != null;
  }

  int base() {
    return base;
  }

  /** The document after the last. */
  int end() {
    return end;
  }

  /** How many bits are in use. */
  int size() {
    return firstBits[end - base];
  }

  double shareOfSegment() {
    return (double) (end - base) / maxDoc;
  }

  /** For a document of the window, or the one after its last. */
  int firstBit(int doc) {
    return firstBits[doc - base];
  }

  int blocks(int doc) {
    return firstBit(doc + 1) - firstBit(doc);
  }

  /** A document's first block from one on whose bit is set; if none, any number past its last. */
  int firstIn(long[] row, int doc, int block) {
    int first = firstBit(doc);
    return Rows.firstSet(row, first + block, firstBit(doc + 1)) - first;
  }

  long[] newRow() {
    int words = (room + Long.SIZE - 1) / Long.SIZE;
    meter.reserve((long) Long.BYTES * words);
    return new long[words];
  }
}
