package org.fuzzyregexp.report.select;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The best candidate that starts in each block of the text, in a tournament tree. There are at most
 * {@link #MOST_BLOCKS} blocks, so its memory is bounded however many matches there are.
 */
final class BlockLeaders {
  static final int MOST_BLOCKS = 1 << 14;

  /** A block's share of the arrays, with its candidate. */
  static final int BLOCK_BYTES = 56;

  private static final int NARROWEST_BLOCK = 32;

  private final Comparator<Candidate> ranking;
  private final int width;
  private final int blocks;

  /** Node n is the better of 2n and 2n + 1. The leaves, from {@link #blocks} on, are the blocks. */
  private final @Nullable Candidate[] tree;

  /** The farthest end of any candidate that was entered for each block. */
  private final int[] reach;

  BlockLeaders(int textLength, Comparator<Candidate> ranking) {
    this.ranking = ranking;
    this.width = Math.max(NARROWEST_BLOCK, textLength / MOST_BLOCKS + 1);
    this.blocks = textLength / width + 1;
    this.tree = new Candidate[2 * blocks];
    this.reach = new int[blocks];
  }

  int blocks() {
    return blocks;
  }

  int blockOf(int offset) {
    return offset / width;
  }

  int startOf(int block) {
    return block * width;
  }

  /** The best of all, as of the last {@link #rank}. */
  @Nullable Candidate leader() {
    return tree[1];
  }

  /** Empties some blocks, and returns the farthest end that a candidate of theirs had. */
  int clear(int firstBlock, int lastBlock) {
    int farthest = 0;
    for (int block = firstBlock; block <= lastBlock; block++) {
      farthest = Math.max(farthest, reach[block]);
      reach[block] = 0;
    }
    Arrays.fill(tree, blocks + firstBlock, blocks + lastBlock + 1, null);
    return farthest;
  }

  void enter(Candidate candidate) {
    int block = blockOf(candidate.start());
    tree[blocks + block] = better(tree[blocks + block], candidate);
    reach[block] = Math.max(reach[block], candidate.end());
  }

  /** Brings the tree up to date after changes to some blocks. */
  void rank(int firstBlock, int lastBlock) {
    int low = (blocks + firstBlock) / 2;
    for (int high = (blocks + lastBlock) / 2; high > 0; high /= 2) {
      for (int node = high; node >= Math.max(low, 1); node--) {
        tree[node] = better(tree[2 * node], tree[2 * node + 1]);
      }
      low /= 2;
    }
  }

  private @Nullable Candidate better(@Nullable Candidate first, @Nullable Candidate second) {
    return first == null || (second != null && ranking.compare(second, first) < 0) ? second : first;
  }
}
