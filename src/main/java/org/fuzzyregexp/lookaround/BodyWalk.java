package org.fuzzyregexp.lookaround;

import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Condition;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Context;

/**
 * Matches one condition's body at a position, by Thompson's simulation without edits. That takes at
 * most its states times its length. Answers are remembered for as far as the conditions around this
 * one can wander, so nesting adds to that time and does not multiply it.
 */
final class BodyWalk {
  /** The offsets within a symbol of a position, on both sides, where symbols are widest. */
  private static final int OFFSETS_PER_SYMBOL = 2 * 4;

  private final Condition condition;
  private final Automaton body;
  private final Lookout lookout;
  private final Meter meter;

  /** By state, the last step that met it. */
  private final long[] metIn;

  private long step;

  /** The states that this step has entered and not yet followed, and the symbols that come next. */
  private final int[] entered;

  private final int[] waiting;
  private int enteredCount;
  private int waitingCount;

  /** By offset, modulo their length: the value's number and the offset, and the answer there. */
  private long[] asked = new long[1];

  private boolean[] answers = new boolean[1];

  BodyWalk(Condition condition, Lookout lookout, Meter meter) {
    this.condition = condition;
    this.body = condition.body();
    this.lookout = lookout;
    this.meter = meter;
    lookout.reserve((long) body.size() * (Long.BYTES + 2 * Integer.BYTES));
    metIn = new long[body.size()];
    entered = new int[body.size()];
    waiting = new int[body.size()];
  }

  /** The range is that of {@link Lookout#holds(Condition, int, int)}. */
  boolean matches(ValueView value, long valueNumber, int offset, int range) {
    if (OFFSETS_PER_SYMBOL * range >= asked.length) {
      int length = 2 * Integer.highestOneBit(OFFSETS_PER_SYMBOL * range);
      lookout.reserve((long) (length - asked.length) * (Long.BYTES + 1));
      asked = new long[length];
      answers = new boolean[length];
    }
    int slot = offset & (asked.length - 1);
    long question = valueNumber << Integer.SIZE | offset;
    if (asked[slot] != question) {
      answers[slot] = walk(value, offset, Math.max(range, condition.reach()));
      asked[slot] = question;
    }
    return answers[slot];
  }

  private boolean walk(ValueView value, int from, int range) {
    boolean behind = condition.isBehind();
    entered[0] = condition.origin();
    enteredCount = 1;
    for (int offset = from; enteredCount > 0; ) {
      if (follow(value, offset, range)) {
        return true;
      }
      int symbol = value.symbolBeside(offset, behind);
      for (int i = 0; i < waitingCount && symbol != Context.EDGE; i++) {
        if (body.label(waiting[i]).contains(symbol)) {
          entered[enteredCount++] = waiting[i];
        }
      }
      offset += behind ? -value.width(symbol) : value.width(symbol);
    }
    return false;
  }

  /** Takes the moves that read nothing, and returns whether they reach the goal. */
  private boolean follow(ValueView value, int offset, int range) {
    int context = body.hasAnchors() ? value.context(offset) : Context.NONE;
    int edges = 1;
    step++;
    waitingCount = 0;
    while (enteredCount > 0) {
      for (int next : condition.onward(entered[--enteredCount])) {
        edges++;
        if (metIn[next] == step) {
          continue;
        }
        metIn[next] = step;
        Condition inner = body.condition(next);
        if (body.isSymbol(next)) {
          waiting[waitingCount++] = next;
        } else if (inner == null
            ? body.passes(next, context)
            : lookout.holds(inner, offset, range)) {
          entered[enteredCount++] = next;
        }
      }
    }
    meter.spend(2L * edges);
    return metIn[condition.goal()] == step;
  }
}
