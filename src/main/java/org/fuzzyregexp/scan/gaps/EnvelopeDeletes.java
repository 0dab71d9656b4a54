package org.fuzzyregexp.scan.gaps;

import static org.fuzzyregexp.automaton.NestedAutomaton.ROOT;

import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.Lookout;
import org.jspecify.annotations.Nullable;

/**
 * Deletes under any concave gap function, by the two sweeps of section 4: O(P log² P) a column. The
 * first sweep finds the gaps that take no back edge, the second those that take one.
 *
 * <p>A state's <em>depth</em> is its gap distance from the start. Every path into a nest passes its
 * fork, so the distance from there to a state within is the difference of their depths. A state
 * that no gap may enter, such as an exact symbol or an anchor that fails, counts as longer than any
 * gap. So depths depend on the context, and nothing else does.
 */
final class EnvelopeDeletes implements DeleteRuns {
  private static final int BYTES_PER_STATE = 2 * Long.BYTES;
  private static final int BYTES_PER_NEST = 2 * (2 * Long.BYTES + Integer.BYTES);

  private final Automaton automaton;
  private final Prices prices;
  private final NestingTree nests;
  private final NestingTree loops;
  private final GapCurve curve;
  private final Lookout lookout;
  private final Meter meter;
  private final int horizon;
  private final CandidateLists lists;
  private final DownLists firstDown;
  private final DownLists secondDown;
  private final long[] @Nullable [] depthsByContext;

  /** Each state's up list: the candidates from within the nest around it, at any depth. */
  private final long[] up;

  /** The paper's J1: the same, less those from within the loop that the second sweep copies to. */
  private final long[] upToCopy;

  /** The automaton is a nested one, with a tree of all its nests and a tree of its loops. */
  EnvelopeDeletes(
      Automaton automaton,
      Prices prices,
      NestingTree nests,
      NestingTree loops,
      GapCurve curve,
      Lookout lookout,
      Meter meter) {
    meter.reserve((long) automaton.size() * BYTES_PER_STATE + (long) nests.size() * BYTES_PER_NEST);
    this.automaton = automaton;
    this.prices = prices;
    this.nests = nests;
    this.loops = loops;
    this.curve = curve;
    this.lookout = lookout;
    this.meter = meter;
    this.horizon = 2 * automaton.size(); // Each sweep shifts a list by less than the size.
    this.lists = new CandidateLists(curve, horizon, meter);
    this.firstDown = new DownLists(nests, lists);
    this.secondDown = new DownLists(loops, lists);
    this.depthsByContext = new long[automaton.anchors() + 1][];
    this.up = new long[automaton.size()];
    this.upToCopy = new long[automaton.size()];
  }

  @Override
  public void close(double[] column, int limit, int context) {
    long[] depths = depthsFor(context);
    firstSweep(column, limit, depths);
    if (automaton.hasLoops()) {
      secondSweep(column, limit, depths);
    }
    lists.clear();
  }

  /** Section 4.1. */
  private void firstSweep(double[] column, int limit, long[] depths) {
    for (int state = 0; state < limit; state++) {
      long arriving = arriving(up, state, depths);
      double byGap = lists.value(arriving, 0);
      if (!curve.affordable(byGap)) {
        arriving = CandidateLists.NONE;
      }
      byGap = Math.min(byGap, firstDown.value(state, depths));
      // Where a gap arrives as cheaply, extending it beats opening another.
      boolean opens = column[state] < byGap;
      up[state] = opens ? lists.add(arriving, column[state], 0) : arriving;

      int loop = loops.around(state);
      if (loop != ROOT && loops.hasCopiedChild(loop)) {
        long toCopy = arriving(upToCopy, state, depths);
        upToCopy[state] = opens ? lists.add(toCopy, column[state], 0) : toCopy;
      }
      if (!opens) {
        column[state] = byGap;
      }
      if (nests.openedAt(state) != NestingTree.NONE) {
        firstDown.enter(nests.openedAt(state), up[state], depths);
      }
    }
  }

  /** A state's list in {@link #up} or {@link #upToCopy}, before its own candidate (4.1.1). */
  private long arriving(long[] made, int state, long[] depths) {
    int[] predecessors = automaton.predecessors(state);
    int closed = nests.closedAt(state);
    if (closed == NestingTree.NONE) {
      boolean first = state == 0 || nests.openedAt(predecessors[0]) != NestingTree.NONE;
      return first
          ? CandidateLists.NONE
          : lists.shift(made[predecessors[0]], depths[state] - depths[predecessors[0]]);
    }
    int fork = nests.fork(closed);
    long merged = lists.shift(made[fork], depths[state] - depths[fork]);
    if (loops.closedAt(state) != NestingTree.NONE) {
      boolean leftOut = made == upToCopy && loops.copies(closed);
      return leftOut ? merged : lists.merge(merged, up[loops.tail(closed)]);
    }
    for (int branchEnd : predecessors) {
      if (branchEnd != fork) {
        merged = lists.merge(merged, made[branchEnd]);
      }
    }
    return merged;
  }

  /**
   * Section 4.2. A loop's innermost list is the up list at its tail, carried over the back edge. A
   * loop within it takes that list into its down lists: whole if it is only stacked, and without
   * the inner loop's own candidates, which its own back edge brings more cheaply, if it is copied.
   */
  private void secondSweep(double[] column, int limit, long[] depths) {
    for (int state = 0; state < limit; state++) {
      int loop = loops.around(state);
      int inner = loops.openedAt(state);
      long handedDown = CandidateLists.NONE;
      if (loop != ROOT) {
        long distance = depths[state] - depths[loops.fork(loop)];
        int tail = loops.tail(loop);
        double byGap = Math.min(lists.value(up[tail], distance), secondDown.value(state, depths));
        column[state] = Math.min(column[state], byGap);
        if (inner != NestingTree.NONE) {
          handedDown = lists.shift(loops.copies(inner) ? upToCopy[tail] : up[tail], distance);
        }
      }
      if (inner != NestingTree.NONE) {
        secondDown.enter(inner, handedDown, depths);
      }
    }
  }

  /** With lookaround the depths are measured for each position, since contexts do not tell them. */
  private long[] depthsFor(int context) {
    int key = automaton.hasLookaround() ? 0 : context & automaton.anchors();
    long[] depths = depthsByContext[key];
    if (depths != null && !automaton.hasLookaround()) {
      return depths;
    }
    if (depths == null) {
      meter.reserve((long) automaton.size() * Long.BYTES);
      depths = new long[automaton.size()];
      depthsByContext[key] = depths;
    }
    meter.spend(depths.length);
    for (int state = 1; state < depths.length; state++) {
      long nearest = Long.MAX_VALUE;
      for (int predecessor : automaton.predecessors(state)) {
        if (predecessor < state) {
          nearest = Math.min(nearest, depths[predecessor]);
        }
      }
      boolean barred = prices.delete(state) == Costs.NEVER || !lookout.passes(state, context);
      depths[state] = nearest + (barred ? horizon + 1 : automaton.isSymbol(state) ? 1 : 0);
    }
    return depths;
  }
}
