package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;

/** The symbols that a rewriter turns into one other symbol, which a class that has them gains. */
public final class SymbolForms {
  private static final int MAY_CHANGE = Traits.DECOMPOSES | Traits.ACCENTED | Traits.WHITE_SPACE;
  private static final Map<Rewriter, SymbolForms> KNOWN = new ConcurrentHashMap<>();

  /** The symbols, ascending, and what each becomes. */
  private final int[] symbols;

  private final int[] forms;

  private SymbolForms(Rewriter rewriter) {
    Utf8Rewriter reused = rewriter.newUtf8Rewriter(Meter.unlimited());
    IntStream.Builder changed = IntStream.builder();
    IntStream.Builder results = IntStream.builder();
    for (int symbol = 0; symbol <= Character.MAX_CODE_POINT; symbol++) {
      if (Traits.has(symbol, MAY_CHANGE)) {
        String form = reused.rewrite(Character.toString(symbol), null);
        if (form.codePointCount(0, form.length()) == 1 && form.codePointAt(0) != symbol) {
          changed.add(symbol);
          results.add(form.codePointAt(0));
        }
      }
    }
    symbols = changed.build().toArray();
    forms = results.build().toArray();
  }

  /** The first call for a rewriter takes some milliseconds. */
  public static SymbolForms of(Rewriter rewriter) {
    return KNOWN.computeIfAbsent(rewriter.forPatterns(), SymbolForms::new);
  }

  /**
   * The set with the form of each member. Only white space ever adds a space: a few letters, such
   * as the Greek iota subscript, become one too, and {@code \w} must not match spaces for that.
   */
  public CodePointSet widen(CodePointSet set, boolean gainsSpace) {
    CodePointSet.Builder wider = new CodePointSet.Builder().add(set);
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int i = below(set.first(range)), end = below(set.last(range) + 1); i < end; i++) {
        if (forms[i] != ' ' || (gainsSpace && Traits.has(symbols[i], Traits.WHITE_SPACE))) {
          wider.add(forms[i], forms[i]);
        }
      }
    }
    return wider.build();
  }

  /** How many members have another form, which is what {@link #widen} takes time for. */
  public int countIn(CodePointSet set) {
    int count = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      count += below(set.last(range) + 1) - below(set.first(range));
    }
    return count;
  }

  private int below(int symbol) {
    int found = Arrays.binarySearch(symbols, symbol);
    return found >= 0 ? found : -found - 1;
  }
}
