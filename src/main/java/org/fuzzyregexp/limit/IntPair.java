package org.fuzzyregexp.limit;

/**
 * Two ints in one long, so that an array of pairs needs no objects. Pairs sort by their first int
 * and then by their second, which must not be negative.
 */
public final class IntPair {
  private IntPair() {}

  public static long of(int first, int second) {
    return ((long) first << Integer.SIZE) | second;
  }

  public static int first(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  public static int second(long pair) {
    return (int) pair;
  }
}
