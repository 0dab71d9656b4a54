package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** Some documents or blocks of a segment, each with one bit in a row. */
interface Window {
  /** The bits that are not ruled out. None is set from {@link #size} on. */
  FixedBitSet left();

  /** How many bits are in use. */
  int size();

  /** About how many such windows the segment has. */
  double inSegment();

  /** Takes note that bits of {@link #left} were cleared, and returns how many are still set. */
  int recount();

  /** The {@link Effort} of reading a gram, with so many bits left. */
  double effort(GramPostings gram, int count);

  /** Sets at least those bits that are left and have the gram. */
  void read(GramPostings gram, int count, long[] row) throws IOException;
}
