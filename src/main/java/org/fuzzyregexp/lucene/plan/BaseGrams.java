package org.fuzzyregexp.lucene.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.sequence.Iupac;
import org.fuzzyregexp.text.CodePointSet;

/**
 * The terms of a piece of DNA, given as the folded letters that each of its positions accepts.
 *
 * <p>A piece of fewer than eight bases stands for all the terms that begin with it. A code such as
 * R also matches itself in a text, where the index has no gram of bases. So any gram that begins
 * with such a letter counts as the piece too; most sequences have none.
 */
final class BaseGrams {
  private BaseGrams() {}

  /** Whether the letters are some bases, and nothing else but any codes that are allowed. */
  static boolean isBase(CodePointSet letters, boolean allowsCodes) {
    for (int letter : letters.toArray()) {
      if (Grams.base(letter) < 0 && !(allowsCodes && Iupac.isAmbiguous(letter))) {
        return false;
      }
    }
    return basesOf(letters) != 0;
  }

  /** How many terms of bases the piece has. */
  static double count(List<CodePointSet> piece) {
    double count = Math.pow(4, Grams.BASES_LENGTH - piece.size());
    for (CodePointSet letters : piece) {
      count *= Integer.bitCount(basesOf(letters));
    }
    return count;
  }

  static boolean isAmbiguous(List<CodePointSet> piece) {
    return !codesIn(piece).isEmpty();
  }

  private static Set<Integer> codesIn(List<CodePointSet> piece) {
    Set<Integer> codes = new TreeSet<>();
    for (CodePointSet letters : piece) {
      for (int letter : letters.toArray()) {
        if (Grams.base(letter) < 0) {
          codes.add(letter);
        }
      }
    }
    return codes;
  }

  /** Where the piece {@link #isAmbiguous}, these are prefixes. No term of bases begins another. */
  static List<BytesRef> terms(List<CodePointSet> piece) {
    List<Long> grams = List.of(Grams.EMPTY);
    for (int position = 0; position < Grams.BASES_LENGTH; position++) {
      int bases = position < piece.size() ? basesOf(piece.get(position)) : 0b1111;
      List<Long> longer = new ArrayList<>();
      for (long gram : grams) {
        for (int rest = bases; rest != 0; rest &= rest - 1) {
          longer.add(Grams.appendBase(gram, Integer.numberOfTrailingZeros(rest)));
        }
      }
      grams = longer;
    }
    List<BytesRef> terms = new ArrayList<>();
    for (long gram : grams) {
      terms.add(Grams.term(gram));
    }
    for (int code : codesIn(piece)) {
      terms.add(Grams.term(Grams.append(Grams.EMPTY, code)));
    }
    return terms;
  }

  /** The bases among the letters, with t for u. */
  static CodePointSet spell(CodePointSet letters) {
    int bases = basesOf(letters);
    return CodePointSet.of(
        "acgt".chars().filter(base -> (bases >> Grams.base(base) & 1) != 0).toArray());
  }

  /** A bit for each {@link Grams#base} among the letters. */
  private static int basesOf(CodePointSet letters) {
    int bases = 0;
    for (int letter : letters.toArray()) {
      bases |= Grams.base(letter) < 0 ? 0 : 1 << Grams.base(letter);
    }
    return bases;
  }
}
