package org.fuzzyregexp.scan.strings;

import java.util.function.Supplier;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Cuts what the sieve leaves of a text into blocks that overlap by the longest match (section 2),
 * and searches each. Blocks are small around a lone candidate and grow while candidates are dense,
 * so memory is O(m) whatever the text.
 */
final class BlockScanner extends Scanner {
  /** Blocks grow to this many bytes, or to eight matches if that is more. */
  private static final int FULL_BLOCK = 1 << 15;

  private final Needle needle;
  private final @Nullable GramSieve sieve;
  private final Supplier<BlockSearch> newSearch;
  private final Meter meter;
  private final TextBlock block;
  private final Relay relay = new Relay();

  /** Made when the first block is, since most scanners of a long string never see one. */
  private @Nullable BlockSearch search;

  BlockScanner(
      Needle needle, @Nullable GramSieve sieve, Supplier<BlockSearch> newSearch, Meter meter) {
    this.needle = needle;
    this.sieve = sieve;
    this.newSearch = newSearch;
    this.meter = meter;
    this.block = new TextBlock(needle, meter);
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    byte[] bytes = stretch.bytes();
    int to = stretch.to();
    int overlap = needle.mostBytes();
    int largest = Math.max(FULL_BLOCK, 8 * overlap);
    int smallest = sieve == null ? Math.max(FULL_BLOCK / 8, 2 * overlap) : 2 * overlap;
    int size = smallest;
    int start = stretch.from();
    relay.listener = listener;
    relay.searchedTo = -1;
    meter.spend(1);
    while (true) {
      int candidate = sieve == null ? start : sieve.skip(bytes, start, to, meter);
      if (to - candidate < needle.fewestBytes()) {
        return true;
      }
      size = candidate > start ? smallest : size;
      int end = size >= to - candidate ? to : Utf8.startOf(bytes, candidate + size);
      if (search == null) {
        search = newSearch.get();
      }
      block.load(bytes, candidate, end);
      if (!search.search(block, relay)) {
        return false;
      }
      if (end == to) {
        return true;
      }
      relay.searchedTo = end;
      start = Utf8.startOf(bytes, end - overlap);
      size = Math.min(2 * size, largest);
    }
  }

  /** Turns positions into byte offsets, and drops the ends that the block before has told of. */
  private final class Relay implements EndListener {
    private EndListener listener = (end, cost) -> true;
    private int searchedTo;

    @Override
    public boolean onEnd(int end, double cost) {
      int offset = block.offsetOf(end);
      return offset <= searchedTo || listener.onEnd(offset, cost);
    }
  }
}
