package org.fuzzyregexp.graph.input;

/** Puts pieces of a graph into error messages, which must stay short however long the piece is. */
public final class Quotes {
  private static final int LONGEST = 100;

  private Quotes() {}

  public static String of(String input) {
    boolean fits = input.codePointCount(0, input.length()) <= LONGEST;
    return "["
        + (fits ? input : input.substring(0, input.offsetByCodePoints(0, LONGEST)) + "...")
        + "]";
  }
}
