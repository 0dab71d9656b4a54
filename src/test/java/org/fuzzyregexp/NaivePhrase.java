package org.fuzzyregexp;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.NaiveRewrite;
import org.fuzzyregexp.rewrite.NaiveRewrite.Traced;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Words;

/**
 * A phrase's matches from the definition: both sides are rewritten naively, and every span from a
 * word's start to a word's end is priced by the textbook table. It has no tree and no anchors.
 */
final class NaivePhrase {
  /** A span of the original text that is within the budget. */
  record Found(Span span, int cost) {}

  private static final int FORBIDDEN = 1000;

  private final int[] phrase;
  private final Collection<Ignore> kinds;
  private final boolean swaps;
  private final int prefix;

  NaivePhrase(String written, Collection<Ignore> kinds, boolean swaps, int prefix) {
    List<Ignore> butMarkup = kinds.stream().filter(kind -> kind != Ignore.MARKUP).toList();
    List<Traced> symbols = new NaiveRewrite(written, butMarkup).symbols();
    int[] all = folded(symbols);
    int last = all.length - 1;
    boolean trims = kinds.contains(Ignore.SPACING) && last > 0;
    int from = trims && all[0] == ' ' && Words.SYMBOLS.contains(all[1]) ? 1 : 0;
    int to = trims && all[last] == ' ' && Words.SYMBOLS.contains(all[last - 1]) ? last : last + 1;
    this.phrase = folded(symbols.subList(from, to));
    this.kinds = kinds;
    this.swaps = swaps;
    this.prefix = Math.min(prefix, phrase.length);
  }

  int length() {
    return phrase.length;
  }

  /** All matches within a budget that is less than the length. */
  List<Found> matches(String text, double budget) {
    List<Traced> symbols = new NaiveRewrite(text, kinds).symbols();
    int[] folded = folded(symbols);
    List<Found> found = new ArrayList<>();
    for (int from = 0; from < folded.length; from++) {
      if (!isEdge(folded, from, folded[from], phrase[0])) {
        continue;
      }
      int[] costs = costsFrom(folded, from);
      for (int to = from + 1; to <= folded.length; to++) {
        if (costs[to - from] <= budget + 1e-9
            && isEdge(folded, to, folded[to - 1], phrase[phrase.length - 1])) {
          Span span = new Span(symbols.get(from).start(), symbols.get(to - 1).end());
          found.add(new Found(span, costs[to - from]));
        }
      }
    }
    return found;
  }

  /** Whether a match may stop at an offset, given its and the phrase's symbols at that end. */
  private static boolean isEdge(int[] text, int offset, int ofMatch, int ofPhrase) {
    boolean insideWord =
        offset > 0
            && offset < text.length
            && Words.kind(text[offset - 1]) == Words.Kind.SPACED
            && Words.kind(text[offset]) == Words.Kind.SPACED;
    return !insideWord && (Words.SYMBOLS.contains(ofMatch) || !Words.SYMBOLS.contains(ofPhrase));
  }

  /** By length, the cost of each span that begins at an offset. */
  private int[] costsFrom(int[] text, int from) {
    int[][] table = new int[phrase.length + 1][text.length - from + 1];
    for (int i = 0; i <= phrase.length; i++) {
      int edit = i > prefix ? 1 : FORBIDDEN;
      for (int j = i == 0 ? 1 : 0; j < table[i].length; j++) {
        int best = i > 0 ? table[i - 1][j] + edit : FORBIDDEN;
        if (j > 0 && i >= prefix) {
          best = Math.min(best, table[i][j - 1] + 1);
        }
        if (i > 0 && j > 0) {
          int pairing = phrase[i - 1] == text[from + j - 1] ? 0 : edit;
          best = Math.min(best, table[i - 1][j - 1] + pairing);
        }
        if (swaps
            && i > prefix + 1
            && j > 1
            && phrase[i - 1] == text[from + j - 2]
            && phrase[i - 2] == text[from + j - 1]) {
          best = Math.min(best, table[i - 2][j - 2] + 1);
        }
        table[i][j] = best;
      }
    }
    return table[phrase.length];
  }

  private static int[] folded(List<Traced> symbols) {
    return symbols.stream().mapToInt(traced -> CaseFolding.fold(traced.symbol())).toArray();
  }
}
