package org.fuzzyregexp.lucene.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.text.CodePointSet;

/**
 * The terms of which a document has one if it holds a piece of the pattern.
 *
 * @param id numbers the distinct grams of a plan from zero
 * @param symbols for each position, the symbols that may stand there, as {@link Grams} has them
 */
record Gram(int id, List<CodePointSet> symbols) {
  /** A guess at how many terms begin with a short gram. */
  private static final int TERMS_PER_PREFIX = 32;

  /** Whether it stands for all the terms that begin with its own. */
  boolean isPrefix() {
    return isOfBases() ? BaseGrams.isAmbiguous(symbols) : symbols.size() < Grams.LENGTH;
  }

  private boolean isOfBases() {
    return symbols.size() > Grams.LENGTH;
  }

  /** About how many terms must be looked up. */
  int lookups() {
    if (isOfBases()) {
      return (int) BaseGrams.count(symbols);
    }
    return (int) (combinations(symbols) * (isPrefix() ? TERMS_PER_PREFIX : 1));
  }

  static double combinations(List<CodePointSet> symbols) {
    double product = 1;
    for (CodePointSet choices : symbols) {
      product *= choices.size();
    }
    return product;
  }

  List<BytesRef> terms() {
    if (isOfBases()) {
      return BaseGrams.terms(symbols);
    }
    List<BytesRef> terms = new ArrayList<>();
    addTerms(Grams.EMPTY, 0, terms);
    return terms;
  }

  private void addTerms(long start, int position, List<BytesRef> terms) {
    if (position == symbols.size()) {
      terms.add(Grams.term(start));
      return;
    }
    CodePointSet choices = symbols.get(position);
    for (int range = 0; range < choices.rangeCount(); range++) {
      for (int symbol = choices.first(range); symbol <= choices.last(range); symbol++) {
        addTerms(Grams.append(start, symbol), position + 1, terms);
      }
    }
  }

  /** As in {@code "[co]m\d"}, with a star after a prefix. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("\"");
    for (CodePointSet letters : symbols) {
      CodePointSet choices = isOfBases() ? BaseGrams.spell(letters) : letters;
      text.append(choices.size() == 1 ? "" : "[");
      choices.stream().forEach(symbol -> text.append(printable(symbol)));
      text.append(choices.size() == 1 ? "" : "]");
    }
    return text.append(symbols.size() < Grams.LENGTH ? "\"*" : "\"").toString();
  }

  private static String printable(int symbol) {
    if (symbol == Grams.ANY_DIGIT) {
      return "\\d";
    }
    if (Character.isISOControl(symbol) || Character.getType(symbol) == Character.SURROGATE) {
      return "\\x{" + Integer.toHexString(symbol) + "}";
    }
    return ("\"\\[]".indexOf(symbol) >= 0 ? "\\" : "") + Character.toString(symbol);
  }
}
