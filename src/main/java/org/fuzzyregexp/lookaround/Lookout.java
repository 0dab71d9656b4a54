package org.fuzzyregexp.lookaround;

import java.util.Arrays;
import java.util.BitSet;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Condition;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.text.Context;
import org.jspecify.annotations.Nullable;

/**
 * Tells which states of an automaton may be entered at one position of a value: {@link
 * Automaton#passes}, and lookarounds too. One thread's.
 */
public final class Lookout implements AutoCloseable {
  private static final BitSet NO_CONDITIONS = new BitSet(0);

  private final Automaton automaton;
  private final Meter meter;
  private final Reservation memory;
  private final ValueView.OfBytes bytes = new ValueView.OfBytes();
  private ValueView value = bytes;

  /** Counts the values seen, so that no answer about an earlier one is taken for this one's. */
  private long valueNumber;

  private int offset;

  /** By the number of the condition, made when it is first needed. */
  private @Nullable BodyWalk[] walks = {};

  private long walkBytes;

  public Lookout(Automaton automaton, Meter meter) {
    this.automaton = automaton;
    this.meter = meter;
    this.memory = new Reservation(meter);
  }

  /** Turns to the value in {@code utf8[start, end)}. Offsets index the array. */
  public void watch(byte[] utf8, int start, int end) {
    bytes.bytes = utf8;
    bytes.start = start;
    bytes.end = end;
    value = bytes;
    valueNumber++;
  }

  /** Turns to a value whose offsets count UTF-16 units. */
  public void watch(String text) {
    value = new ValueView.OfString(text);
    valueNumber++;
  }

  /** Moves to a position, and returns its context; {@link Context#NONE} where nothing needs it. */
  public int contextAt(int position) {
    offset = position;
    return automaton.hasAnchors() ? value.context(position) : Context.NONE;
  }

  /**
   * Whether a state that is not a SYMBOL may be entered here.
   *
   * @param context this position's, or {@link Context#NONE}, in which no lookaround holds either
   */
  public boolean passes(int state, int context) {
    Condition condition = automaton.condition(state);
    return condition == null
        ? automaton.passes(state, context)
        : context != Context.NONE && holds(condition, offset, 0);
  }

  /** Two bits for each of the automaton's conditions: whether it holds at either position. */
  public BitSet holdingAt(int first, int second) {
    if (!automaton.hasLookaround()) {
      return NO_CONDITIONS;
    }
    BitSet holding = new BitSet();
    for (Condition condition : automaton.conditions()) {
      holding.set(2 * condition.number(), holds(condition, first, 0));
      holding.set(2 * condition.number() + 1, holds(condition, second, 0));
    }
    meter.spend(2L * automaton.conditions().size());
    return holding;
  }

  /** Whether a condition holds, for a caller that knows the first symbol on its side. */
  public boolean holdsBeside(Condition condition, int position, int symbol) {
    return holdsBeside(condition, position, symbol, 0);
  }

  /**
   * Whether a condition holds.
   *
   * @param range how many symbols the conditions around it reach, or 0 if there are none
   */
  boolean holds(Condition condition, int position, int range) {
    int symbol = value.symbolBeside(position, condition.isBehind());
    return holdsBeside(condition, position, symbol, range);
  }

  private boolean holdsBeside(Condition condition, int position, int symbol, int range) {
    boolean matches =
        condition.mayMatchBeside(symbol)
            && (condition.isOneSymbol()
                || walkOf(condition).matches(value, valueNumber, position, range));
    return matches != condition.isNegated();
  }

  private BodyWalk walkOf(Condition condition) {
    if (condition.number() >= walks.length) {
      walks = Arrays.copyOf(walks, 2 * condition.number() + 1);
    }
    BodyWalk walk = walks[condition.number()];
    if (walk == null) {
      walk = new BodyWalk(condition, this, meter);
      walks[condition.number()] = walk;
    }
    return walk;
  }

  void reserve(long more) {
    walkBytes += more;
    memory.cover(walkBytes);
  }

  /** Gives back the memory. A scanner's lookout is left to its meter instead. */
  @Override
  public void close() {
    memory.close();
  }
}
