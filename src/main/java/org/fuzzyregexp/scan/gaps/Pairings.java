package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;

/**
 * The steps that pair text with pattern: matches, substitutions and transpositions. O(P) a column.
 */
final class Pairings {
  /** Prices are cached for as many classes of symbol as fit in this many cells. */
  private static final int MOST_CACHED_PRICES = 1 << 18;

  private final Automaton automaton;
  private final Prices prices;
  private final Alphabet alphabet;
  private final Meter meter;
  private final int[] symbolStates;

  /** The one predecessor of each of {@link #symbolStates}. */
  private final int[] sources;

  /** The states that may lie between the two symbols of a transposition. */
  private final int[] emptyStates;

  private final int[] cachedClasses;
  private final int[] cachedCounts;
  private final double[][] cachedPrices;

  /** The cost of reaching each state with the first symbol of a transposition behind. */
  private final double[] halfSwapped;

  Pairings(Automaton automaton, Prices prices, Alphabet alphabet, Meter meter) {
    meter.reserve((long) automaton.size() * (2 * Integer.BYTES + Double.BYTES));
    this.automaton = automaton;
    this.prices = prices;
    this.alphabet = alphabet;
    this.meter = meter;
    this.symbolStates = IntStream.range(0, automaton.size()).filter(automaton::isSymbol).toArray();
    this.sources = Arrays.stream(symbolStates).map(s -> automaton.predecessors(s)[0]).toArray();
    this.emptyStates =
        IntStream.range(0, automaton.size())
            .filter(s -> !automaton.isSymbol(s) && automaton.kind(s) != Automaton.Kind.ANCHOR)
            .toArray();
    int slots = Math.min(alphabet.size(), 1 + MOST_CACHED_PRICES / automaton.size());
    this.cachedClasses = new int[slots];
    Arrays.fill(cachedClasses, -1);
    this.cachedCounts = new int[slots];
    this.cachedPrices = new double[slots][];
    this.halfSwapped = new double[automaton.size()];
  }

  /** Sets the symbol states below {@code limit} to the cost of pairing them with the symbol. */
  void pair(double[] previous, double[] column, int limit, int symbol) {
    int count = symbolsBelow(limit);
    double[] costs = pricesOf(symbol, count);
    for (int i = 0; i < count; i++) {
      column[symbolStates[i]] = previous[sources[i]] + costs[i];
    }
  }

  /** Lowers {@code column} by swapping the two symbols that followed the column {@code twoBack}. */
  void transpose(double[] twoBack, double[] column, int limit, int firstSymbol, int secondSymbol) {
    int count = symbolsBelow(limit);
    double[] second = pricesOf(secondSymbol, count);
    boolean begun = false;
    for (int i = 0; i < count; i++) {
      int state = symbolStates[i];
      if (second[i] != 0 || !prices.swaps(state, secondSymbol)) {
        continue;
      }
      double cost = twoBack[sources[i]] + prices.transpose();
      int[] next = automaton.successors(state);
      // Most states lead straight to one symbol, and need no sweep to find it.
      if (next.length == 1 && automaton.isSymbol(next[0])) {
        if (next[0] < limit && cost < column[next[0]] && prices.swaps(next[0], firstSymbol)) {
          column[next[0]] = cost;
        }
      } else {
        if (!begun) {
          Arrays.fill(halfSwapped, 0, limit, Costs.NEVER);
          begun = true;
        }
        halfSwapped[state] = cost;
      }
    }
    if (!begun) {
      return;
    }
    for (int sweep = automaton.hasLoops() ? 2 : 1; sweep > 0; sweep--) {
      for (int i = 0; i < emptyStates.length && emptyStates[i] < limit; i++) {
        int state = emptyStates[i];
        for (int predecessor : automaton.predecessors(state)) {
          halfSwapped[state] = Math.min(halfSwapped[state], halfSwapped[predecessor]);
        }
      }
    }
    for (int i = 0; i < count; i++) {
      int state = symbolStates[i];
      if (halfSwapped[sources[i]] < column[state] && prices.swaps(state, firstSymbol)) {
        column[state] = halfSwapped[sources[i]];
      }
    }
  }

  private int symbolsBelow(int limit) {
    int found = Arrays.binarySearch(symbolStates, limit);
    return found >= 0 ? found : -found - 1;
  }

  /** The cost of pairing the symbol with each of the first {@code count} symbol states. */
  private double[] pricesOf(int symbol, int count) {
    int symbolClass = alphabet.classOf(symbol);
    int slot = symbolClass % cachedClasses.length;
    if (cachedClasses[slot] != symbolClass) {
      if (cachedClasses[slot] < 0) {
        meter.reserve((long) symbolStates.length * Double.BYTES);
        cachedPrices[slot] = new double[symbolStates.length];
      }
      cachedClasses[slot] = symbolClass;
      cachedCounts[slot] = 0;
    }
    for (; cachedCounts[slot] < count; cachedCounts[slot]++) {
      cachedPrices[slot][cachedCounts[slot]] =
          prices.pair(symbolStates[cachedCounts[slot]], symbol);
      meter.spend(1 + prices.costs().pairs().size());
    }
    return cachedPrices[slot];
  }
}
