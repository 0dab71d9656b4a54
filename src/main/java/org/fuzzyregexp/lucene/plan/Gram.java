package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.fuzzyregexp.limit.Meter;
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

  static final int STEPS_PER_LOOKUP = 256;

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

  /** Is told of a term on which the dictionary rests. It must copy the term to keep it. */
  interface TermReader {
    void read(BytesRef term) throws IOException;
  }

  /** Brings the dictionary to each term of the gram that it has. */
  void seekEachTerm(TermsEnum dictionary, Meter meter, TermReader reader) throws IOException {
    boolean isPrefix = isPrefix();
    for (BytesRef wanted : terms()) {
      meter.spend(STEPS_PER_LOOKUP);
      if (!isPrefix) {
        if (dictionary.seekExact(wanted)) {
          reader.read(wanted);
        }
      } else if (dictionary.seekCeil(wanted) != TermsEnum.SeekStatus.END) {
        BytesRef term = dictionary.term();
        for (; term != null && StringHelper.startsWith(term, wanted); term = dictionary.next()) {
          meter.spend(STEPS_PER_LOOKUP / 4);
          reader.read(term);
        }
      }
    }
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
