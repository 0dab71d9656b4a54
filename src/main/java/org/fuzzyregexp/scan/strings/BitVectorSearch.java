package org.fuzzyregexp.scan.strings;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.chain.BitVectors;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;

/** Searches each block with {@link BitVectors}, which no text can slow below O(m / 64) a symbol. */
final class BitVectorSearch implements BlockSearch {
  private final BitVectors vectors;

  BitVectorSearch(Needle needle, Meter meter) {
    vectors = new BitVectors(needle.length(), needle.alphabetSize(), needle.edits(), false, meter);
    for (int row = 0; row < needle.length(); row++) {
      vectors.allow(row, needle.symbols()[row]);
    }
  }

  @Override
  public boolean search(TextBlock block, EndListener listener) {
    return vectors.start(listener) && vectors.read(block.symbols(), block.length(), listener);
  }
}
