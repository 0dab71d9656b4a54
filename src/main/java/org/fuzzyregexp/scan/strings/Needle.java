package org.fuzzyregexp.scan.strings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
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
final class Needle {
  /** The number of every code point that equals none of the pattern's. */
  static final int ABSENT = 0;

  private static final int PAGE_BITS = 8;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final int[] ABSENT_PAGE = new int[PAGE_MASK + 1];
  private static final int WIDEST_CODE_POINT = 4;

  private final int[] firstPage = new int[PAGE_MASK + 1];
  private int[][] pages = {firstPage};

  /** By number, the UTF-8 width of the narrowest and of the widest code point that has it. */
  private final byte[] narrowest;

  private final byte[] widest;
  private final int[] symbols;
  private final int edits;
  private final int alphabetSize;
  private final int fewestBytes;
  private final int mostBytes;

  /** Takes O(m) time. Each of {@code lookAlikes} makes its two symbols equal. */
  Needle(PlainString string, List<Pair> lookAlikes, int edits) {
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
    int numbers = 1;
    int fewest = 0;
    int most = 0;
    int greatestLoss = 0;
    for (int i = 0; i < symbols.length; i++) {
      if (numberOf(codePoints[i]) == ABSENT) {
        numberEquals(codePoints[i], numbers++, alike, string.folded());
      }
      symbols[i] = numberOf(codePoints[i]);
      fewest += narrowest[symbols[i]];
      most += widest[symbols[i]];
      greatestLoss = Math.max(greatestLoss, narrowest[symbols[i]]);
    }
    alphabetSize = numbers;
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
    int page = codePoint >> PAGE_BITS;
    if (page >= pages.length) {
      int known = pages.length;
      pages = Arrays.copyOf(pages, page + 1);
      Arrays.fill(pages, known, pages.length, ABSENT_PAGE);
    }
    if (pages[page] == ABSENT_PAGE) {
      pages[page] = ABSENT_PAGE.clone();
    }
    pages[page][codePoint & PAGE_MASK] = number;
    narrowest[number] = (byte) Math.min(narrowest[number], Utf8.width(codePoint));
    widest[number] = (byte) Math.max(widest[number], Utf8.width(codePoint));
  }

  int numberOf(int codePoint) {
    int page = codePoint >> PAGE_BITS;
    return page < pages.length ? pages[page][codePoint & PAGE_MASK] : ABSENT;
  }

  /** The numbers of the code points below 256, for loops over ASCII. */
  int[] firstPage() {
    return firstPage;
  }

  int[] symbols() {
    return symbols;
  }

  int length() {
    return symbols.length;
  }

  int edits() {
    return edits;
  }

  /** One more than the highest number. */
  int alphabetSize() {
    return alphabetSize;
  }

  /** No match has fewer symbols. */
  int shortestMatch() {
    return Math.max(0, symbols.length - edits);
  }

  /** No match has more symbols. */
  int longestMatch() {
    return symbols.length + edits;
  }

  /** No match has fewer bytes. */
  int fewestBytes() {
    return fewestBytes;
  }

  /** No match has more bytes. */
  int mostBytes() {
    return mostBytes;
  }
}
