package org.fuzzyregexp.scan.strings.block;

/** Karp and Rabin's hash of a fixed number of symbols. Its high bits are the good ones. */
public final class RollingHash {
  private static final long BASE = 0x9E3779B97F4A7C15L;

  /** What the oldest symbol of a window has been multiplied by when it leaves. */
  private final long leavingWeight;

  public RollingHash(int length) {
    long weight = BASE;
    for (int i = 0; i < length; i++) {
      weight *= BASE;
    }
    leavingWeight = weight;
  }

  /** The hash of a string one symbol longer. That of the empty string is zero. */
  public static long append(long hash, int symbol) {
    return hash * BASE + symbol * BASE;
  }

  /** The hash of a full window moved on by one symbol. */
  public long roll(long hash, int entering, int leaving) {
    return hash * BASE + (entering * BASE - leaving * leavingWeight);
  }
}
