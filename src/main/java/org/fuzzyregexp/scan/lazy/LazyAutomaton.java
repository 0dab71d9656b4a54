package org.fuzzyregexp.scan.lazy;

import static org.fuzzyregexp.scan.lazy.StateCache.UNKNOWN;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.AdjacentLookarounds;
import org.fuzzyregexp.scan.column.Column;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/**
 * A deterministic automaton over bytes whose states are columns, each worked out when first needed.
 *
 * <p>A transition is a state, {@link StateCache#UNKNOWN}, or a flagged state, which says that a
 * match ended. Only the first is non-negative, so a loop needs one test for all that is rare.
 *
 * <p>Anchors and {@link AdjacentLookarounds} depend on the next symbol, so with them a flag comes
 * one symbol late: the match ended before the symbol just read. A line break is never taken for the
 * value's last, which the caller must see to. The {@link Utf8#SEPARATOR} ends one value and starts
 * the next.
 */
final class LazyAutomaton {
  // The fields of a state's key, which starts with how many bytes of a symbol are still to come.
  // Between symbols, the last symbol's trace, the ended match's cost and the column follow. Inside
  // a symbol, the state before it and its bits so far follow.
  private static final int BYTES_TO_COME = 0;
  private static final int TRACE = 1;
  private static final int END_COST = 2;
  private static final int COLUMN = 3;
  private static final int STATE_BEFORE = 1;
  private static final int BITS = 2;

  private final Alphabet alphabet;
  private final boolean anchored;
  private final AdjacentLookarounds neighbours;
  private final ByteClasses byteClasses;
  private final Column column;
  private final StateCache cache;
  private final CacheYield cacheYield;
  private final Meter meter;
  private final long[] key;
  private int valueStart = UNKNOWN;

  /** With anchors, the state in which a window starts, by the class of the symbol before it. */
  private final int[] startsAfter;

  LazyAutomaton(
      Program program,
      ByteClasses byteClasses,
      Column column,
      long mostBytes,
      CacheYield cacheYield,
      Meter meter) {
    this.cacheYield = cacheYield;
    this.alphabet = program.alphabet();
    this.anchored = program.automaton().hasAnchors();
    this.neighbours = new AdjacentLookarounds(program.automaton());
    this.byteClasses = byteClasses;
    this.column = column;
    this.cache = new StateCache(byteClasses.count, mostBytes, meter);
    this.meter = meter;
    int classes = anchored ? alphabet.size() : 0;
    meter.reserve((long) Long.BYTES * column.savedLength() + (long) Integer.BYTES * classes);
    this.startsAfter = new int[classes];
    Arrays.fill(startsAfter, UNKNOWN);
    this.key = new long[COLUMN + column.savedLength()];
  }

  static boolean isFlagged(int transition) {
    return transition < UNKNOWN;
  }

  /** Turns a state into its flagged form, and back. */
  static int toggleFlag(int transition) {
    return -2 - transition;
  }

  int[] transitions() {
    return cache.transitions();
  }

  int[] byteClasses() {
    return byteClasses.classes;
  }

  /** The state in which to start at an offset of a value; UNKNOWN if there is no room for it. */
  int start(byte[] bytes, int valueOffset, int offset) {
    int before = anchored ? Context.before(bytes, valueOffset, offset) : Context.EDGE;
    if (before == Context.EDGE) {
      return valueStart();
    }
    int symbolClass = alphabet.classOf(before);
    if (startsAfter[symbolClass] == UNKNOWN) {
      startsAfter[symbolClass] = startAfter(before);
    }
    return startsAfter[symbolClass];
  }

  /** The state at the start of a value; UNKNOWN if there is no room for it. */
  int valueStart() {
    if (valueStart == UNKNOWN) {
      valueStart = startAfter(Context.EDGE);
    }
    return valueStart;
  }

  /** The transition on a byte, worked out if need be; UNKNOWN if the cache takes no more. */
  int step(int state, byte value) {
    int entry = state + byteClasses.classes[value & 0xFF];
    int transition = cache.transitions()[entry];
    if (transition == UNKNOWN && cacheYield.allowsTransition()) {
      transition = build(state, value);
      cache.transitions()[entry] = transition;
    }
    return transition;
  }

  /** The cost of the match that a state between symbols is flagged for, or NEVER. */
  double endCost(int state) {
    return Double.longBitsToDouble(field(state, END_COST));
  }

  /** The cost of the match for which the step from one state on a byte to another is flagged. */
  double flaggedCost(int from, byte value, int to) {
    // All values start in one state, which therefore cannot say how the last one ended.
    return value == Utf8.SEPARATOR ? settleBefore(from, Context.EDGE) : endCost(to);
  }

  /** Puts the column of a state between symbols into the column that this automaton was given. */
  void loadColumn(int state) {
    column.load(cache.keys(), cache.keyOffset(state) + COLUMN);
  }

  /** Forgets every state but the one at the start of this one's symbol, and returns that. */
  int clearExcept(int state) {
    int kept = field(state, BYTES_TO_COME) == 0 ? state : (int) field(state, STATE_BEFORE);
    long trace = field(kept, TRACE);
    loadColumn(kept);
    clear();
    return intern(trace, Costs.NEVER);
  }

  void clear() {
    cache.clear();
    valueStart = UNKNOWN;
    Arrays.fill(startsAfter, UNKNOWN);
  }

  /** Gives back the memory. */
  void release() {
    clear();
    cache.release();
  }

  private int startAfter(int lastSymbol) {
    column.reset();
    column.settle(Context.NONE);
    return intern(traceOf(lastSymbol), anchored ? Costs.NEVER : column.cost());
  }

  private int build(int state, byte value) {
    meter.spend(byteClasses.count);
    if (value == Utf8.SEPARATOR) {
      double cost = anchored ? settleBefore(state, Context.EDGE) : Costs.NEVER;
      return flagIfEnded(valueStart(), cost);
    }
    int payload = ByteClasses.payload(value & 0xFF);
    if (!Utf8.isContinuation(value)) {
      return readPrefix(state, payload, ByteClasses.continuations(value & 0xFF));
    }
    int bytesToCome = (int) field(state, BYTES_TO_COME);
    if (bytesToCome == 0) {
      return state; // Earlier bytes of this symbol already told its class.
    }
    int bits = ((int) field(state, BITS) << ByteClasses.BITS_PER_CONTINUATION) | payload;
    return readPrefix((int) field(state, STATE_BEFORE), bits, bytesToCome - 1);
  }

  private int readPrefix(int before, int bits, int bytesToCome) {
    int symbolClass = byteClasses.classOfPrefix(bits, bytesToCome);
    if (symbolClass < 0) {
      key[BYTES_TO_COME] = bytesToCome;
      key[STATE_BEFORE] = before;
      key[BITS] = bits;
      return cache.intern(key, BITS + 1);
    }
    int symbol = anchored ? alphabet.representative(symbolClass) : Context.EDGE;
    double costBefore = settleBefore(before, symbol);
    column.read(symbolClass);
    column.settle(Context.NONE);
    double cost = anchored ? costBefore : column.cost();
    return flagIfEnded(intern(traceOf(symbol), cost), cost);
  }

  /** Loads a state's column, lets it see the next symbol, and returns the cost of ending there. */
  private double settleBefore(int state, int nextSymbol) {
    loadColumn(state);
    if (anchored) {
      long trace = field(state, TRACE);
      int lookarounds = (int) (trace >>> Integer.SIZE) | neighbours.before(nextSymbol);
      column.settle(Context.between((int) trace, nextSymbol, false) | lookarounds);
    }
    return column.cost();
  }

  /** All that the next position's context needs of a symbol: its lookbehinds and its stand-in. */
  private long traceOf(int symbol) {
    return (long) neighbours.after(symbol) << Integer.SIZE
        | Integer.toUnsignedLong(Context.standIn(symbol));
  }

  private int intern(long trace, double endCost) {
    key[BYTES_TO_COME] = 0;
    key[TRACE] = trace;
    key[END_COST] = Double.doubleToRawLongBits(endCost);
    int length = column.save(key, COLUMN);
    cacheYield.built(length);
    return cache.intern(key, length);
  }

  private static int flagIfEnded(int state, double cost) {
    return cost == Costs.NEVER ? state : toggleFlag(state); // UNKNOWN toggles to itself.
  }

  private long field(int state, int index) {
    return cache.keys()[cache.keyOffset(state) + index];
  }
}
