package org.fuzzyregexp.lookaround;

import java.util.List;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Condition;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/**
 * Lookarounds that each ask only about the symbol next to their position, as {@code (?<!\d)} does.
 * They are then like anchors: each has a bit in a position's {@link Context}, which follows from
 * the classes of the two symbols around it.
 */
public final class AdjacentLookarounds {
  private static final int FIRST_BIT = Integer.numberOfTrailingZeros(Context.ANY_LOOKAROUND) + 1;

  private final Automaton automaton;
  private final Condition[] conditions;

  /** For an automaton for which they {@link #suffice}. */
  public AdjacentLookarounds(Automaton automaton) {
    this.automaton = automaton;
    this.conditions = automaton.conditions().toArray(Condition[]::new);
  }

  /**
   * Whether all of an automaton's lookarounds are of this kind, and a context has room for them.
   */
  public static boolean suffice(Automaton automaton) {
    List<Condition> conditions = automaton.conditions();
    return conditions.stream()
        .allMatch(one -> one.isOneSymbol() && FIRST_BIT + one.number() < Integer.SIZE);
  }

  /** The bits of the lookbehinds that hold after a symbol, or after {@link Context#EDGE}. */
  public int after(int symbol) {
    return holdingBeside(symbol, true);
  }

  /** The bits of the lookaheads that hold before a symbol, or before {@link Context#EDGE}. */
  public int before(int symbol) {
    return holdingBeside(symbol, false);
  }

  /**
   * The bits of the lookarounds that hold at an offset of the value in {@code utf8[start, end)}.
   */
  public int at(byte[] utf8, int start, int end, int offset) {
    return conditions.length == 0
        ? 0
        : after(Context.before(utf8, start, offset))
            | before(offset == end ? Context.EDGE : Utf8.codePointAt(utf8, offset));
  }

  /** As {@link Automaton#passes}, in a context that has these bits. */
  public boolean passes(int state, int context) {
    Condition condition = automaton.condition(state);
    return condition == null ? automaton.passes(state, context) : (context & bit(condition)) != 0;
  }

  private int holdingBeside(int symbol, boolean behind) {
    int bits = 0;
    for (Condition condition : conditions) {
      if (condition.isBehind() == behind
          && condition.mayMatchBeside(symbol) != condition.isNegated()) {
        bits |= bit(condition);
      }
    }
    return bits;
  }

  private static int bit(Condition condition) {
    return 1 << (FIRST_BIT + condition.number());
  }
}
