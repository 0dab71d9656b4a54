package org.fuzzyregexp.graph.search;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.layout.AnchorViews;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * The paper's method for any pattern and costs: one row for each state of the automaton, made from
 * the rows of its predecessors and dropped once its successors have it. The lowest state that has
 * cells waiting goes first, so a loop runs until it lowers no cost before anything after it starts.
 *
 * <p>Time is O(states × (positions + links)), times the number of different costs within the budget
 * at worst, but only cells within the budget take any. With swaps, each pair of symbols that can
 * stand side by side counts as a state: n² for a choice of n words next to another. Memory is
 * O(positions) for each choice that is open at once and each loop within one outermost loop.
 * Scratch memory for one thread.
 */
public final class AutomatonRows {
  private static final int[] CONTEXTS =
      IntStream.range(0, AnchorViews.VIEWS).map(AnchorViews::context).toArray();

  private final Automaton automaton;
  private final Prices prices;
  private final Meter meter;
  private final ClassPrices inserts;
  private final ClassPrices pairings;
  private final SwapPartners partners;

  /** By state: the cells that are about to enter it, and those that have entered it by a swap. */
  private final @Nullable Row[] entering;

  private final @Nullable Row[] swapped;

  /** The states with such cells, and one past the last state, to end every search for the next. */
  private final BitSet waiting = new BitSet();

  /** By state: the last state of the outermost loop around it, or itself. */
  private final int[] loopEnds;

  private final Map<Integer, SeenCosts> seen = new HashMap<>();

  public AutomatonRows(Automaton automaton, Prices prices, Alphabet alphabet, Meter meter) {
    this.automaton = automaton;
    this.prices = prices;
    this.meter = meter;
    meter.reserve(32L * (automaton.size() + alphabet.size()));
    inserts = new ClassPrices(alphabet, prices::insert);
    pairings = new ClassPrices(alphabet, symbol -> Costs.NEVER);
    partners = new SwapPartners(automaton, meter);
    entering = new Row[automaton.size()];
    swapped = new Row[automaton.size()];
    waiting.set(automaton.size());
    loopEnds = new int[automaton.size()];
    for (int state = 0; state < loopEnds.length; state++) {
      loopEnds[state] = state == 0 ? 0 : Math.max(state, loopEnds[state - 1]);
      for (int predecessor : automaton.predecessors(state)) {
        loopEnds[state] = Math.max(loopEnds[state], predecessor);
      }
    }
  }

  /**
   * Lets the cells that the builder holds enter a state, and returns the row of the accepting
   * state, which the caller then holds.
   */
  Row run(RowBuilder builder, int first) {
    RowPool pool = builder.pool();
    entering[first] = builder.finish();
    int loopEnd = -1;
    for (int state = first; state < automaton.size(); state = waiting.nextSetBit(state)) {
      meter.spend(32);
      waiting.clear(state);
      if (state > loopEnd) {
        forgetLoops();
        loopEnd = loopEnds[state];
      }
      int from = state;
      Row arriving = entering[state];
      entering[state] = null;
      Row row = enter(builder, state, arriving);
      if (state == automaton.accept()) {
        drop(pool, arriving);
        return row;
      }
      if (arriving != null && maySwap(from)) {
        state = swap(builder, from, arriving);
      }
      for (int successor : automaton.successors(from)) {
        deliver(builder, entering, from, successor, row);
        state = Math.min(state, successor);
      }
      drop(pool, arriving);
      pool.drop(row);
    }
    forgetLoops();
    return pool.take();
  }

  private boolean maySwap(int state) {
    return prices.transpose() != Costs.NEVER
        && automaton.isSymbol(state)
        && prices.allowsSwap(state);
  }

  private Row enter(RowBuilder builder, int state, @Nullable Row arriving) {
    Row bySwap = swapped[state];
    if (bySwap != null) {
      swapped[state] = null;
      builder.stay(bySwap, 0);
      builder.pool().drop(bySwap);
    }
    if (arriving != null) {
      switch (automaton.kind(state)) {
        case SYMBOL -> {
          builder.stay(arriving, prices.delete(state));
          builder.read(arriving, pairings.reset(symbol -> prices.pair(state, symbol)));
        }
        case ANCHOR -> passAnchor(builder, state, arriving);
        default -> {
          if (arriving.settled) {
            return builder.pool().share(arriving);
          }
          builder.stay(arriving, 0);
        }
      }
    }
    return builder.settle(prices.allowsInsert(state) ? inserts : null);
  }

  private void passAnchor(RowBuilder builder, int state, Row arriving) {
    for (int cell = 0; cell < arriving.size(); cell++) {
      meter.spend(2);
      int position = arriving.position(cell);
      if (automaton.passes(state, CONTEXTS[builder.view(position)])) {
        builder.offer(position, arriving.cost(cell), arriving.trail(cell));
      }
    }
  }

  /**
   * Takes the cells that are about to enter a state past it and past each state that can come next,
   * reading their symbols crosswise. Returns the lowest of all these states.
   */
  private int swap(RowBuilder builder, int state, Row arriving) {
    int lowest = state;
    IntList seconds = partners.of(state);
    for (int i = 0; i < seconds.size(); i++) {
      int second = seconds.get(i);
      builder.read(arriving, swapHalf(second, prices.transpose()));
      Row halfway = builder.settle(null);
      builder.read(halfway, swapHalf(state, 0));
      builder.pool().drop(halfway);
      Row both = builder.finish();
      deliver(builder, swapped, state, second, both);
      builder.pool().drop(both);
      lowest = Math.min(lowest, second);
    }
    return lowest;
  }

  private ClassPrices swapHalf(int state, double price) {
    return pairings.reset(symbol -> prices.swaps(state, symbol) ? price : Costs.NEVER);
  }

  /** Adds a row's cells to those that wait at a state. The caller still holds the row. */
  private void deliver(RowBuilder builder, @Nullable Row[] inboxes, int from, int to, Row row) {
    RowPool pool = builder.pool();
    Row fresh = to > from ? pool.share(row) : keepLowered(builder, to, row);
    Row inbox = inboxes[to];
    if (fresh.size() > 0) {
      inboxes[to] = inbox == null ? pool.share(fresh) : join(builder, inbox, fresh);
      waiting.set(to);
    }
    pool.drop(fresh);
  }

  /** Takes over the inbox, and returns a row with the cells of both. Amortised O(more). */
  private static Row join(RowBuilder builder, Row inbox, Row more) {
    if (inbox.holders == 1 && inbox.size() + more.size() <= 2L * builder.positionCount()) {
      inbox.addAll(more);
      return inbox;
    }
    builder.stay(inbox, 0);
    builder.stay(more, 0);
    builder.pool().drop(inbox);
    return builder.finish();
  }

  /** The cells of a row that have not gone back to this state before at so low a cost. */
  private Row keepLowered(RowBuilder builder, int state, Row row) {
    SeenCosts lowest =
        seen.computeIfAbsent(state, unused -> new SeenCosts(builder.positionCount(), meter));
    Row kept = builder.pool().take();
    for (int cell = 0; cell < row.size(); cell++) {
      meter.spend(2);
      if (lowest.lower(row.position(cell), row.cost(cell))) {
        kept.add(row.position(cell), row.cost(cell), row.trail(cell));
      }
    }
    // What was left out has been through this state already, so it counts as there.
    kept.settled = row.settled;
    return kept;
  }

  private void forgetLoops() {
    seen.values().forEach(SeenCosts::free);
    seen.clear();
  }

  private static void drop(RowPool pool, @Nullable Row row) {
    if (row != null) {
      pool.drop(row);
    }
  }
}
