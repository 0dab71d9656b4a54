package org.fuzzyregexp.scan.strings.block;

import org.fuzzyregexp.scan.EndListener;

/** One thread's means of finding the matches that lie within a block. */
public interface BlockSearch {
  /**
   * Tells the listener of each end, ascending and counted in symbols, with its lowest cost.
   *
   * @return false if the listener stopped the search
   */
  boolean search(TextBlock block, EndListener listener);
}
