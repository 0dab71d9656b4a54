package org.fuzzyregexp.lucene.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.lucene.gram.WordEdges;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Slot;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Gram} for a piece of a pattern, and numbers the distinct ones. */
final class GramTable {
  static final int LARGEST_CLASS = 64;
  private static final int MOST_TERMS = 64;
  private static final int MOST_PREFIXES = 4;

  /** From here on lie symbols, such as ideographs, that are each as rare as a gram of letters. */
  private static final int FIRST_RARE_SYMBOL = 0x2000;

  private final Charges charges;
  private final boolean isDna;
  private final Map<CodePointSet, Letter> letters = new HashMap<>();
  private final Map<List<CodePointSet>, Gram> grams = new HashMap<>();

  /**
   * A small set of text symbols as the index has them.
   *
   * @param namesDigits whether it has some digits but not most, so that a shape would say less
   */
  private record Letter(
      CodePointSet folded, CodePointSet shape, boolean namesDigits, boolean isBase) {}

  /** Only for DNA can a gram of bases have ambiguous codes, which are common letters in prose. */
  GramTable(Charges charges, boolean isDna) {
    this.isDna = isDna;
    this.charges = charges;
  }

  int size() {
    return grams.size();
  }

  /** Whether the slot has few enough symbols to be part of a gram. */
  boolean isNarrow(Slot slot) {
    return !slot.isUnknown() && charges.accepts(slot).size() <= LARGEST_CLASS;
  }

  /** Whether the gram of a piece this long is still there after a cheap insert. */
  static boolean acceptsCheapInserts(int length) {
    return length <= Grams.LENGTH;
  }

  /** The gram of some narrow slots, or null if the index has none or too many for them. */
  @Nullable Gram find(List<Slot> piece) {
    int length = piece.size();
    List<CodePointSet> folded = new ArrayList<>(length);
    List<CodePointSet> shapes = new ArrayList<>(length);
    boolean namesDigits = false;
    for (int i = 0; i < length; i++) {
      CodePointSet accepted = charges.accepts(piece.get(i));
      if (EdgeSlots.isEdge(piece.get(i))) {
        if (!hasEdgeGram(piece)) {
          return null;
        }
        accepted = CodePointSet.of(WordEdges.SYMBOL);
      }
      // The gram is read around the middle symbol, whose neighbours may be inserted ones.
      if (acceptsCheapInserts(length)
          && i != (length - 1) / 2
          && !charges.cheapInserts().isEmpty()) {
        accepted = accepted.union(charges.cheapInserts());
      }
      Letter letter = letters.computeIfAbsent(accepted, this::letter);
      if (length > Grams.LENGTH && !letter.isBase) {
        return null;
      }
      folded.add(letter.folded);
      shapes.add(letter.shape);
      namesDigits |= letter.namesDigits;
    }
    if (length == 1 && !folded.get(0).isEmpty() && folded.get(0).first(0) < FIRST_RARE_SYMBOL) {
      return null;
    }
    if (length > Grams.LENGTH) {
      return BaseGrams.count(folded) > MOST_TERMS ? null : numbered(folded);
    }
    int most = length < Grams.LENGTH ? MOST_PREFIXES : MOST_TERMS;
    List<CodePointSet> symbols = namesDigits && Gram.combinations(folded) <= most ? folded : shapes;
    if (Gram.combinations(symbols) > most) {
      return null;
    }
    return numbered(symbols);
  }

  private Gram numbered(List<CodePointSet> symbols) {
    return grams.computeIfAbsent(symbols, key -> new Gram(grams.size(), key));
  }

  /** The index has an edge only in a full gram, and only beside a letter in its middle. */
  private boolean hasEdgeGram(List<Slot> piece) {
    return piece.size() == Grams.LENGTH
        && !EdgeSlots.isEdge(piece.get(1))
        && charges.accepts(piece.get(1)).stream().allMatch(WordEdges::isLetter);
  }

  private Letter letter(CodePointSet set) {
    CodePointSet folded = map(set, CaseFolding::fold);
    int digits = 0;
    for (int range = 0; range < folded.rangeCount(); range++) {
      for (int symbol = folded.first(range); symbol <= folded.last(range); symbol++) {
        digits += Grams.isDigit(symbol) ? 1 : 0;
      }
    }
    CodePointSet shape = digits == 0 ? folded : map(folded, Grams::shape);
    return new Letter(folded, shape, digits > 0 && digits <= 5, BaseGrams.isBase(folded, isDna));
  }

  private static CodePointSet map(CodePointSet set, IntUnaryOperator change) {
    CodePointSet.Builder changed = new CodePointSet.Builder();
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int symbol = set.first(range); symbol <= set.last(range); symbol++) {
        int image = change.applyAsInt(symbol);
        changed.add(image, image);
      }
    }
    return changed.build();
  }
}
