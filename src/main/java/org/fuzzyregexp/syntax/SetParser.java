package org.fuzzyregexp.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.rewrite.SymbolForms;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Parses what stands for one symbol: a bracketed class or an escape. As in {@code java.util.regex},
 * case folding widens the symbols and ranges that are written out, before any negation. So does
 * rewriting, which also widens a named class that is not negated.
 */
final class SetParser {
  private static final int VERTICAL_TAB = 0x0B;

  private final Cursor cursor;
  private final Rewriter rewriter;
  private final Limits limits;

  /** Named sets are large and a pattern may repeat one many times, so each is negated once. */
  private final Map<CodePointSet, CodePointSet> complements = new HashMap<>();

  private final Map<CodePointSet, CodePointSet> widenedSets = new HashMap<>();

  /** The position of the first unescaped opening bracket inside a class, or -1. */
  private int innerBracket = -1;

  private long classRanges;

  SetParser(Cursor cursor, Rewriter rewriter, Limits limits) {
    this.rewriter = rewriter;
    this.cursor = cursor;
    this.limits = limits;
  }

  /** Parses a class; the cursor is at its opening bracket. */
  CodePointSet bracketed(boolean caseInsensitive, boolean skipsLayout) {
    int start = cursor.position();
    cursor.next();
    boolean negated = cursor.take("^");
    CodePointSet.Builder written = new CodePointSet.Builder();
    Set<CodePointSet> named = new HashSet<>();
    for (boolean first = true; ; first = false) {
      if (skipsLayout) {
        cursor.skipLayout();
      }
      if (cursor.atEnd()) {
        throw cursor.error(start, "unclosed class", "add ] or write \\[ for a bracket");
      }
      if (!first && cursor.take("]")) {
        break;
      }
      CodePointSet set =
          cursor.sees("[:")
              ? posix(caseInsensitive)
              : cursor.sees("\\v-") ? null : named(caseInsensitive, negated);
      if (set != null) {
        named.add(set);
      } else if (cursor.take("\\Q")) {
        cursor.takeThrough("\\E").codePoints().forEach(symbol -> written.add(symbol, symbol));
      } else {
        addRange(written, skipsLayout);
      }
    }
    CodePointSet members = unite(withForms(written.build(), negated), named, caseInsensitive);
    return negated ? members.complement() : members;
  }

  /**
   * The set with the rewritten form of each member. The set of a negated class does not gain the
   * space, since {@code [^\n]} must still match spaces after line breaks have become spaces.
   */
  private CodePointSet withForms(CodePointSet set, boolean negated) {
    if (rewriter.isNone()) {
      return set;
    }
    SymbolForms forms = SymbolForms.of(rewriter);
    classRanges += forms.countIn(set);
    limits.check(Limit.CLASS_RANGES, classRanges);
    return forms.widen(set, /* gainsSpace= */ !negated);
  }

  /**
   * Five symbols of pattern can stand for hundreds of ranges, which may then merge into one. So the
   * limit counts what goes into a class, and thereby bounds the time too.
   */
  private CodePointSet unite(
      CodePointSet written, Set<CodePointSet> named, boolean caseInsensitive) {
    classRanges += written.rangeCount() + (caseInsensitive ? CaseFolding.countCased(written) : 0);
    named.forEach(set -> classRanges += set.rangeCount());
    limits.check(Limit.CLASS_RANGES, classRanges);
    CodePointSet.Builder all = new CodePointSet.Builder();
    all.add(caseInsensitive ? CaseFolding.close(written) : written);
    named.forEach(all::add);
    return all.build();
  }

  /** Parses {@code \d}, {@code \p{L}} or their like if one comes next. */
  @Nullable CodePointSet named(boolean caseInsensitive) {
    return named(caseInsensitive, /* inNegatedClass= */ false);
  }

  private @Nullable CodePointSet named(boolean caseInsensitive, boolean inNegatedClass) {
    int start = cursor.position();
    if (!cursor.take("\\")) {
      return null;
    }
    int letter = cursor.next();
    boolean negated = letter >= 'A' && letter <= 'Z';
    CodePointSet set = NamedClasses.shorthand(negated ? letter - 'A' + 'a' : letter);
    if (letter == 'p' || letter == 'P') {
      String name = propertyName(start);
      negated ^= name.startsWith("^");
      set = NamedClasses.property(name.substring(name.startsWith("^") ? 1 : 0), caseInsensitive);
      if (set == null) {
        throw cursor.error(
            start,
            "unknown Unicode property",
            "use a general category such as \\p{Lu} or a script such as \\p{Greek}");
      }
    }
    if (set == null) {
      cursor.moveTo(start);
      return null;
    }
    if (negated) {
      return complement(set);
    }
    return inNegatedClass ? set : widened(set);
  }

  /** A named class with what its members become under {@code ignore}. */
  CodePointSet widened(CodePointSet named) {
    return widenedSets.computeIfAbsent(named, key -> withForms(key, false));
  }

  /**
   * Parses one symbol outside a class. A bracket inside a class is a plain symbol, as in RE2. But a
   * later one that closes nothing shows that {@code java.util.regex} would have nested a class.
   */
  int loneSymbol() {
    if (innerBracket >= 0 && cursor.sees("]")) {
      throw cursor.error(
          innerBracket, "unsupported nested class", "merge the two, or write \\[ for a bracket");
    }
    return symbol();
  }

  /** Parses one symbol, escaped or not. */
  private int symbol() {
    int start = cursor.position();
    if (!cursor.take("\\")) {
      return cursor.next();
    }
    int letter = cursor.next();
    return switch (letter) {
      case Cursor.END -> throw cursor.error(start, "trailing backslash", "write \\\\ for one");
      case 'a' -> 0x07;
      case 'e' -> 0x1B;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case '0' -> octal();
      case 'x' -> hexadecimal(start);
      case 'u' -> utf16(start);
      case '1', '2', '3', '4', '5', '6', '7', '8', '9', 'k' ->
          throw cursor.error(start, "unsupported backreference", "repeat the group's pattern");
      default -> {
        if (letter < 0x80 && Character.isLetter(letter)) {
          throw cursor.error(
              start,
              "unsupported escape \\" + (char) letter,
              "write \\\\ for a backslash, or set [literal] for plain text");
        }
        yield letter;
      }
    };
  }

  private void addRange(CodePointSet.Builder set, boolean skipsLayout) {
    int start = cursor.position();
    int first = member();
    int last = first;
    if (skipsLayout) {
      cursor.skipLayout();
    }
    if (!cursor.sees("-]") && cursor.take("-")) {
      if (skipsLayout) {
        cursor.skipLayout();
      }
      if (cursor.atEnd()) {
        return;
      }
      last = cursor.sees("\\v") || named(false) == null ? member() : -1;
      if (last < first) {
        throw cursor.error(
            start, "bad range in a class", "put the lower symbol first, or write \\- for a hyphen");
      }
    }
    set.add(first, last);
  }

  /** Refuses what {@code java.util.regex} reads as a set operation and RE2 as plain symbols. */
  private int member() {
    int start = cursor.position();
    // At either end of a range, both read this as one symbol and not as a class.
    if (cursor.take("\\v")) {
      return VERTICAL_TAB;
    }
    if (cursor.sees("&&")) {
      throw cursor.error(start, "unsupported class intersection", "write \\& for an ampersand");
    }
    if (cursor.sees("[") && innerBracket < 0) {
      innerBracket = start;
    }
    return symbol();
  }

  private CodePointSet posix(boolean caseInsensitive) {
    int start = cursor.position();
    cursor.take("[:");
    boolean negated = cursor.take("^");
    CodePointSet set = NamedClasses.posix(cursor.takeClosedBy(":]", start), caseInsensitive);
    if (set == null) {
      throw cursor.error(start, "unknown POSIX class", "use one such as [:alpha:] or [:digit:]");
    }
    return negated ? complement(set) : set;
  }

  private CodePointSet complement(CodePointSet set) {
    return complements.computeIfAbsent(set, CodePointSet::complement);
  }

  private String propertyName(int start) {
    if (cursor.take("{")) {
      return cursor.takeClosedBy("}", start);
    }
    return cursor.atEnd() ? "" : Character.toString(cursor.next());
  }

  /** Up to three digits, as long as they fit a byte. */
  private int octal() {
    boolean third = cursor.peek() <= '3';
    return (int) cursor.takeNumber(8, 0, third ? 3 : 2);
  }

  private int hexadecimal(int start) {
    boolean braced = cursor.take("{");
    long value = braced ? cursor.takeNumber(16, 1, Integer.MAX_VALUE) : cursor.takeNumber(16, 2, 2);
    if (value < 0 || value > Character.MAX_CODE_POINT || (braced && !cursor.take("}"))) {
      throw cursor.error(start, "bad hexadecimal escape", "write \\xHH or \\x{H...} up to 10FFFF");
    }
    return (int) value;
  }

  /** Two escapes that make a surrogate pair are one symbol. */
  private int utf16(int start) {
    long unit = cursor.takeNumber(16, 4, 4);
    if (unit < 0) {
      throw cursor.error(start, "bad Unicode escape", "write four hexadecimal digits");
    }
    int afterFirst = cursor.position();
    if (Character.isHighSurrogate((char) unit) && cursor.take("\\u")) {
      char low = (char) cursor.takeNumber(16, 4, 4);
      if (Character.isLowSurrogate(low)) {
        return Character.toCodePoint((char) unit, low);
      }
      cursor.moveTo(afterFirst);
    }
    return (int) unit;
  }
}
