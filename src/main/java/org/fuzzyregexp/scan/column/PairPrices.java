package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;

/**
 * Remembers {@link Prices#pair} for the classes that the text has, since each takes two searches.
 */
final class PairPrices {
  /** A scanner that reads less than this is not worth any memory. */
  private static final int SYMBOLS_BEFORE_KEEPING = 128;

  private static final int MOST_KEPT = 1 << 17;
  private static final double[] NONE = {};

  private final Program program;
  private final Meter meter;
  private double[][] byClass = {};
  private int symbolsUntilKeeping = SYMBOLS_BEFORE_KEEPING;
  private long room = MOST_KEPT;

  /** For the current symbol, by state: its price, or -1 if that was never asked for. */
  private double[] current = NONE;

  private int symbol;

  PairPrices(Program program, Meter meter) {
    this.program = program;
    this.meter = meter;
  }

  /** Sets the symbol that {@link #at} speaks of. */
  void turnTo(int symbolClass) {
    symbol = program.alphabet().representative(symbolClass);
    if (symbolsUntilKeeping > 0) {
      symbolsUntilKeeping--;
      return;
    }
    if (byClass.length == 0) {
      meter.reserve((long) Long.BYTES * program.alphabet().size());
      byClass = new double[program.alphabet().size()][];
      Arrays.fill(byClass, NONE);
    }
    int states = program.automaton().size();
    if (byClass[symbolClass].length == 0 && room >= states) {
      meter.reserve((long) Double.BYTES * states);
      room -= states;
      byClass[symbolClass] = new double[states];
      Arrays.fill(byClass[symbolClass], -1);
    }
    current = byClass[symbolClass];
  }

  /** The price of pairing a SYMBOL state with the current symbol. */
  double at(int state) {
    if (current.length == 0) {
      return program.prices().pair(state, symbol);
    }
    if (current[state] < 0) {
      current[state] = program.prices().pair(state, symbol);
    }
    return current[state];
  }
}
