package org.fuzzyregexp.scan.strings.block;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.automaton.PlainString;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Utf8;

/**
 * A plain string spelled in small numbers, with the most edits that a match can have. Code points
 * that count as equal, the cases of a letter and look-alikes, share a number.
 */
public final class Needle {
  private static final int WIDEST_CODE_POINT = 4;

  private final SymbolNumbers numbers = new SymbolNumbers();

  /** By number, the UTF-8 width of the narrowest and of the widest code point that has it. */
  private final byte[] narrowest;

  private final byte[] widest;
  private final int[] symbols;
  private final int edits;
  private final int alphabetSize;
  private final int fewestBytes;
  private final int mostBytes;

  /** Takes O(m) time. Each of {@code lookAlikes} makes its two symbols equal. */
  public Needle(PlainString string, List<Pair> lookAlikes, int edits) {
    int[] codePoints = string.symbols();
    this.edits = edits;
    symbols = new int[codePoints.length];
    narrowest = new byte[codePoints.length + 1];
    widest = new byte[codePoints.length + 1];
    Map<Integer, List<Integer>> alike = new HashMap<>();
    for (Pair pair : lookAlikes) {
      int one = string.folded() ? CaseFolding.fold(pair.pattern()) : pair.pattern();
      int other = string.folded() ? CaseFolding.fold(pair.text()) : pair.text();
      alike.computeIfAbsent(one, unused -> new ArrayList<>()).add(other);
      alike.computeIfAbsent(other, unused -> new ArrayList<>()).add(one);
    }
    int nextNumber = 1;
    int fewest = 0;
    int most = 0;
    int greatestLoss = 0;
    for (int i = 0; i < symbols.length; i++) {
      if (numberOf(codePoints[i]) == SymbolNumbers.ABSENT) {
        numberEquals(codePoints[i], nextNumber++, alike, string.folded());
      }
      symbols[i] = numberOf(codePoints[i]);
      fewest += narrowest[symbols[i]];
      most += widest[symbols[i]];
      greatestLoss = Math.max(greatestLoss, narrowest[symbols[i]]);
    }
    alphabetSize = nextNumber;
    fewestBytes = Math.max(shortestMatch(), fewest - edits * greatestLoss);
    mostBytes = most + edits * WIDEST_CODE_POINT;
  }

  /** Gives a number to a code point and to all that are alike to it, directly or not. */
  private void numberEquals(
      int first, int number, Map<Integer, List<Integer>> alike, boolean folded) {
    narrowest[number] = WIDEST_CODE_POINT;
    ArrayDeque<Integer> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      int codePoint = waiting.remove();
      if (folded) {
        CaseFolding.variants(codePoint).stream().forEach(variant -> assign(variant, number));
      } else {
        assign(codePoint, number);
      }
      List<Integer> others = alike.remove(codePoint);
      if (others != null) {
        waiting.addAll(others);
      }
    }
  }

  private void assign(int codePoint, int number) {
    numbers.put(codePoint, number);
    narrowest[number] = (byte) Math.min(narrowest[number], Utf8.width(codePoint));
    widest[number] = (byte) Math.max(widest[number], Utf8.width(codePoint));
  }

  /** {@link SymbolNumbers#ABSENT} for a code point that equals none of the pattern's. */
  public int numberOf(int codePoint) {
    return numbers.get(codePoint);
  }

  public int[] asciiNumbers() {
    return numbers.ascii();
  }

  public int[] symbols() {
    return symbols;
  }

  public int length() {
    return symbols.length;
  }

  public int edits() {
    return edits;
  }

  /** One more than the highest number. */
  public int alphabetSize() {
    return alphabetSize;
  }

  /**
   * Strings recur in its text about as often as random ones do over so many letters. Words recur in
   * prose, so even a large alphabet counts as only four, and a small one as two.
   */
  public int lettersByChance() {
    return alphabetSize > 4 ? 4 : 2;
  }

  /** No match has fewer symbols. */
  public int shortestMatch() {
    return Math.max(0, symbols.length - edits);
  }

  /** No match has more symbols. */
  public int longestMatch() {
    return symbols.length + edits;
  }

  /** No match has fewer bytes. */
  public int fewestBytes() {
    return fewestBytes;
  }

  /** No match has more bytes. */
  public int mostBytes() {
    return mostBytes;
  }
}
