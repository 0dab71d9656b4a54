package org.fuzzyregexp.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/** Recursive descent over one pattern. The nesting limit bounds the recursion. */
final class Parser {
  private static final Map<String, String> UNSUPPORTED_GROUPS =
      Map.of("(?>", "atomic group", "(?P=", "backreference");

  private static final List<String> LOOKAROUNDS = List.of("(?=", "(?!", "(?<=", "(?<!");

  private final Cursor cursor;
  private final SetParser sets;
  private final Rewriter rewriter;
  private final LiteralRun literals;
  private final Limits limits;

  /** Equal sets share one node, so later stages can work once for each distinct set. */
  private final Map<CodePointSet, Node> symbols = new HashMap<>();

  private final Flags flags;
  private final GroupNames groupNames;
  private int groupCount;
  private boolean hasLazyQuantifier;
  private boolean hasCaps;
  private int depth;
  private boolean inLookaround;

  Parser(String pattern, boolean caseInsensitive, Rewriter rewriter, Limits limits) {
    limits.check(Limit.PATTERN_LENGTH, pattern.codePointCount(0, pattern.length()));
    this.cursor = new Cursor(pattern);
    this.sets = new SetParser(cursor, rewriter, limits);
    this.rewriter = rewriter;
    this.literals = new LiteralRun(rewriter, limits);
    this.limits = limits;
    this.flags = new Flags(cursor, rewriter, caseInsensitive);
    this.groupNames = new GroupNames(cursor);
  }

  ParsedPattern parse() {
    Node root = choice();
    if (!cursor.atEnd()) {
      throw cursor.error(cursor.position(), "unmatched )", "write \\) for a parenthesis");
    }
    return new ParsedPattern(
        hasCaps ? new Node.ExactOutsideCaps(root) : root,
        groupCount,
        groupNames.byNumber(),
        hasLazyQuantifier,
        rewriter);
  }

  ParsedPattern parseLiteral() {
    while (!cursor.atEnd()) {
      literals.add(cursor.next());
    }
    return new ParsedPattern(spell(literals.take()), 0, Map.of(), false, rewriter);
  }

  private Node choice() {
    List<Node> branches = new ArrayList<>();
    do {
      branches.add(sequence());
    } while (cursor.take("|"));
    return branches.size() == 1 ? branches.get(0) : new Node.Choice(List.copyOf(branches));
  }

  private Node sequence() {
    List<Node> items = new ArrayList<>();
    // An item takes one quantifier and one set of caps, in either order.
    boolean repeatable = false;
    boolean cappable = false;
    while (true) {
      skipLayout();
      int next = cursor.peek();
      if (next == Cursor.END || next == '|' || next == ')') {
        endLiterals(items);
        return Node.sequenceOf(items);
      }
      if (CapsParser.comesNext(cursor, flags.has(Flags.LAYOUT))) {
        if (inLookaround) {
          throw cursor.error(
              cursor.position(), "caps in a lookaround, which takes no edits", "remove them");
        }
        if (!cappable) {
          throw cursor.error(
              cursor.position(),
              "nothing to cap before {",
              "write \\{ for a brace, or put the part in (?:...)");
        }
        items.add(
            new Node.Capped(takeLast(items), CapsParser.parse(cursor, flags.has(Flags.LAYOUT))));
        hasCaps = true;
        cappable = false;
      } else if (next == '*' || next == '+' || next == '?' || next == '{') {
        if (!repeatable) {
          throw cursor.error(
              cursor.position(),
              "nothing to repeat before " + (char) next,
              "write \\" + (char) next + " for the symbol, or put what repeats in (?:...)");
        }
        items.add(repeat(takeLast(items)));
        repeatable = false;
      } else if (cursor.take("\\Q")) {
        String quoted = cursor.takeThrough("\\E");
        quoted.codePoints().forEach(literals::add);
        repeatable |= !quoted.isEmpty();
        cappable |= !quoted.isEmpty();
      } else if (next == '(') {
        endLiterals(items);
        Node group = group();
        repeatable = group != null;
        cappable = group != null;
        if (group != null) {
          items.add(group);
        }
      } else {
        Node atom = atom();
        if (atom == null) {
          literals.add(sets.loneSymbol());
        } else {
          endLiterals(items);
          items.add(atom);
        }
        repeatable = true;
        cappable = true;
      }
    }
  }

  /** Removes the item that a quantifier or caps apply to. */
  private Node takeLast(List<Node> items) {
    if (!literals.isEmpty()) {
      literals.takeWithLastApart().forEach(part -> items.add(spell(part)));
    }
    return items.remove(items.size() - 1);
  }

  private void endLiterals(List<Node> items) {
    if (!literals.isEmpty()) {
      items.add(spell(literals.take()));
    }
  }

  private Node repeat(Node body) {
    int start = cursor.position();
    int quantifier = cursor.next();
    long min = quantifier == '+' ? 1 : 0;
    long max = quantifier == '?' ? 1 : Node.UNBOUNDED;
    if (quantifier == '{') {
      min = cursor.takeNumber(10, 1, Integer.MAX_VALUE);
      max = cursor.take(",") ? cursor.takeNumber(10, 1, Integer.MAX_VALUE) : min;
      if (min < 0 || !cursor.take("}")) {
        throw cursor.error(
            start, "malformed counted repeat", "write {n}, {n,} or {n,m}, or \\{ for a brace");
      }
      if (max >= 0 && max < min) {
        throw cursor.error(start, "counted repeat out of order", "put the lower count first");
      }
      limits.check(Limit.STATES, Math.max(min, max));
      max = max < 0 ? Node.UNBOUNDED : max;
    }
    skipLayout();
    if (cursor.sees("+")) {
      throw cursor.error(start, "unsupported possessive quantifier", "remove the last +");
    }
    hasLazyQuantifier |= cursor.take("?");
    if (max == 0) {
      return Node.empty();
    }
    return min == 1 && max == 1 ? body : new Node.Repeat(body, (int) min, (int) max);
  }

  /** Parses a class, a line break or an anchor. Returns null if a literal symbol comes next. */
  private @Nullable Node atom() {
    if (cursor.sees("[")) {
      return symbol(sets.bracketed(flags.has(Flags.CASE_INSENSITIVE), flags.has(Flags.LAYOUT)));
    }
    if (cursor.take(".")) {
      return symbol(flags.has(Flags.DOT_ALL) ? CodePointSet.ALL : NamedClasses.NOT_LINE_BREAK);
    }
    if (cursor.take("\\R")) {
      Node both = Node.sequenceOf(List.of(literal('\r'), literal('\n')));
      return new Node.Choice(List.of(both, symbol(sets.widened(NamedClasses.VERTICAL_SPACE))));
    }
    Anchor anchor = anchor();
    if (anchor != null) {
      return new Node.Assertion(anchor);
    }
    CodePointSet named = sets.named(flags.has(Flags.CASE_INSENSITIVE));
    return named != null ? symbol(named) : null;
  }

  private @Nullable Anchor anchor() {
    if (cursor.take("^")) {
      return flags.has(Flags.MULTILINE) ? Anchor.LINE_START : Anchor.TEXT_START;
    } else if (cursor.take("$")) {
      return flags.has(Flags.MULTILINE) ? Anchor.LINE_END : Anchor.LAST_LINE_END;
    } else if (cursor.take("\\A")) {
      return Anchor.TEXT_START;
    } else if (cursor.take("\\Z")) {
      return Anchor.LAST_LINE_END;
    } else if (cursor.take("\\z")) {
      return Anchor.TEXT_END;
    } else if (cursor.take("\\b")) {
      return Anchor.WORD_BOUNDARY;
    }
    return cursor.take("\\B") ? Anchor.NOT_WORD_BOUNDARY : null;
  }

  /** Returns null for {@code (?i)} and its like, which only set flags for the enclosing group. */
  private @Nullable Node group() {
    int start = cursor.position();
    UNSUPPORTED_GROUPS.forEach(
        (opener, construct) -> {
          if (cursor.sees(opener)) {
            throw cursor.error(
                start,
                "unsupported " + construct + " " + opener,
                "match the text itself, or combine clauses in a bool query");
          }
        });
    for (String opener : LOOKAROUNDS) {
      if (cursor.take(opener)) {
        return lookaround(start, opener);
      }
    }
    int outerFlags = flags.save();
    int number = 0;
    boolean exact = false;
    if (cursor.take("(?<") || cursor.take("(?P<")) {
      number = ++groupCount;
      groupNames.read(start, number);
    } else if (cursor.take("(?")) {
      exact = flags.read(start);
      if (!exact && cursor.take(")")) {
        return null;
      }
      if (!cursor.take(":")) {
        throw cursor.error(start, "the flag -f needs a group", "write (?-f:...) around the part");
      }
    } else {
      cursor.next();
      number = ++groupCount;
    }
    if (number > 0 && inLookaround) {
      throw cursor.error(
          start, "a group in a lookaround, where none is reported", "write (?:...) instead");
    }
    Node body = bodyOfGroup(start, outerFlags);
    return exact ? new Node.Exact(body) : number > 0 ? new Node.Group(number, body) : body;
  }

  private Node bodyOfGroup(int start, int outerFlags) {
    limits.check(Limit.NESTING, ++depth);
    Node body = choice();
    if (!cursor.take(")")) {
      throw cursor.error(start, "unclosed group", "add ) or write \\( for a parenthesis");
    }
    depth--;
    flags.restore(outerFlags);
    return body;
  }

  private Node lookaround(int start, String opener) {
    boolean wasInside = inLookaround;
    inLookaround = true;
    Node.Lookaround lookaround =
        new Node.Lookaround(
            bodyOfGroup(start, flags.save()), opener.contains("<"), opener.endsWith("!"));
    inLookaround = wasInside;
    LookaroundReach.check(lookaround, cursor, start, opener);
    return lookaround;
  }

  private Node spell(int[] codePoints) {
    Node[] row = new Node[codePoints.length];
    // A long string has few different symbols. This finds each one's last place by its low bits.
    int[] lastAt = new int[1 << Byte.SIZE];
    for (int at = 0; at < row.length; at++) {
      int slot = codePoints[at] & (lastAt.length - 1);
      boolean isMet = at > 0 && codePoints[lastAt[slot]] == codePoints[at];
      row[at] = isMet ? row[lastAt[slot]] : literal(codePoints[at]);
      lastAt[slot] = at;
    }
    return Node.sequenceOf(Arrays.asList(row));
  }

  private Node literal(int codePoint) {
    return symbol(
        flags.has(Flags.CASE_INSENSITIVE)
            ? CaseFolding.variants(codePoint)
            : CodePointSet.range(codePoint, codePoint));
  }

  private Node symbol(CodePointSet set) {
    return symbols.computeIfAbsent(set, Node.Symbol::new);
  }

  private void skipLayout() {
    if (flags.has(Flags.LAYOUT)) {
      cursor.skipLayout();
    }
  }
}
