package org.fuzzyregexp.graph.search;

import java.util.function.IntToDoubleFunction;
import org.fuzzyregexp.automaton.Alphabet;

/** What one kind of step costs for each alphabet class, worked out when first asked for. */
final class ClassPrices {
  private final Alphabet alphabet;
  private final double[] prices;
  private final long[] stamps;
  private long stamp = 1;
  private IntToDoubleFunction priceOfSymbol;

  ClassPrices(Alphabet alphabet, IntToDoubleFunction priceOfSymbol) {
    this.alphabet = alphabet;
    this.priceOfSymbol = priceOfSymbol;
    prices = new double[alphabet.size()];
    stamps = new long[alphabet.size()];
  }

  /** Turns to another kind of step, in O(1). */
  ClassPrices reset(IntToDoubleFunction other) {
    priceOfSymbol = other;
    stamp++;
    return this;
  }

  double of(int symbolClass) {
    if (stamps[symbolClass] != stamp) {
      stamps[symbolClass] = stamp;
      prices[symbolClass] = priceOfSymbol.applyAsDouble(alphabet.representative(symbolClass));
    }
    return prices[symbolClass];
  }
}
