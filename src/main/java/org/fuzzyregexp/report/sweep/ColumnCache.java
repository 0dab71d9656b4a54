package org.fuzzyregexp.report.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a backward sweep as the states of a lazy automaton. Equal columns are one object,
 * and a step from it is worked out only once for each of the text's {@link Situations}. It suits
 * notes that say nothing of where their path began.
 */
public final class ColumnCache<N> implements AutoCloseable {
  /** With more than this, the cache starts afresh. */
  private static final long MOST_BYTES = 4 << 20;

  private static final int REFERENCE_BYTES = 8;

  /** After so many new columns in a row, a lone path goes on without the cache for a while. */
  private static final int PATIENCE = 128;

  private static final int STEPS_BETWEEN_TRIES = 4096;

  /** A column that the cache has met. */
  public static final class Known<N> {
    private final PathColumn<N> column;
    private final List<N> complete = new ArrayList<>(0);
    private double cost;
    private @Nullable Known<N> sameHash;

    /** By situation, the column that follows. */
    private final List<@Nullable Known<N>> next = new ArrayList<>(0);

    /** The last round in which a step led here. */
    private long round;

    private Known(PathColumn<N> column) {
      this.column = column;
    }

    /** The notes of the paths that have spelled a whole word. */
    public List<N> complete() {
      return complete;
    }

    /** The cost of those paths, if there are any. */
    public double cost() {
      return cost;
    }
  }

  private final Sweep<N> sweep;
  private final Tracker<N> tracker;
  private final N begin;
  private final Predicate<N> isWanted;
  private final Meter meter;
  private final Reservation memory;
  private final Map<Integer, Known<N>> byHash = new HashMap<>();
  private final Situations situations;

  /** Stands for every column without a wanted path. Its successors are the first columns. */
  private final Known<N> dead = new Known<>(new PathColumn<>(0));

  /** Stands for the column that the sweep holds, which the cache has not been told of. */
  private final Known<N> passing = new Known<>(new PathColumn<>(0));

  /** The steps since the last one that led to a column that was known. */
  private long novelties;

  private long bytes;
  private long round;
  private int position;
  private int situation;

  /** Paths begin with the given note. A column in which none has a wanted note is dropped. */
  public ColumnCache(SweepInput input, Tracker<N> tracker, N begin, Predicate<N> isWanted) {
    this.sweep = Sweep.backward(input, input.program().budget(), tracker);
    this.tracker = tracker;
    this.begin = begin;
    this.isWanted = isWanted;
    this.meter = input.meter();
    this.memory = new Reservation(meter);
    this.situations = new Situations(input, sweep);
  }

  /** Begins a round of steps over the symbol before an offset. */
  public void moveTo(int offset) {
    if (bytes + situations.bytes() > MOST_BYTES) {
      forget();
    }
    round++;
    position = offset;
    situation = situations.numberAt(offset);
  }

  /**
   * A whole round in which only one step is taken. Along a long string no column recurs, so this
   * spares most the cost of being remembered. Its result must be the first to step in the next
   * round.
   */
  public @Nullable Known<N> stepAlone(@Nullable Known<N> from, int offset) {
    if (novelties % STEPS_BETWEEN_TRIES < PATIENCE) {
      moveTo(offset);
      return step(from);
    }
    novelties++;
    position = offset;
    advance(from);
    noteComplete(passing);
    return hasWantedPath() ? passing : null;
  }

  /**
   * Takes this round's step from a column, or from none for the paths that begin at this offset.
   *
   * @return null if no wanted path is left, or an earlier step of this round led to the same column
   */
  public @Nullable Known<N> step(@Nullable Known<N> from) {
    meter.spend(2);
    List<@Nullable Known<N>> next = (from == null ? dead : from).next;
    Known<N> to = situation < next.size() && from != passing ? next.get(situation) : null;
    if (to == null) {
      to = workOut(from);
      for (; next.size() <= situation; bytes += REFERENCE_BYTES) {
        next.add(null);
      }
      next.set(situation, to);
    } else {
      novelties = 0;
    }
    if (to.column.size == 0 || to.round == round) {
      return null;
    }
    to.round = round;
    return to;
  }

  private void advance(@Nullable Known<N> from) {
    if (from == null) {
      sweep.restart(position);
      sweep.begin(begin);
      sweep.read();
    } else if (from == passing) {
      sweep.read();
    } else {
      sweep.read(from.column, position);
    }
    sweep.settle();
  }

  private boolean hasWantedPath() {
    PathColumn<N> column = sweep.column();
    for (int cell = 0; cell < column.size; cell++) {
      if (column.goesOn(cell) && isWanted.test(column.note(cell))) {
        return true;
      }
    }
    return false;
  }

  private Known<N> workOut(@Nullable Known<N> from) {
    advance(from);
    if (!hasWantedPath()) {
      return dead;
    }
    PathColumn<N> column = sweep.column();
    int hash = 0;
    int size = 0;
    for (int cell = 0; cell < column.size; cell++) {
      if (column.goesOn(cell)) {
        // The hashes are added up, so that the order of the cells does not matter.
        hash += hashOf(column, cell);
        size++;
      }
    }
    for (Known<N> known = byHash.get(hash); known != null; known = known.sameHash) {
      meter.spend(size);
      if (sweep.isSameAs(known.column)) {
        return known;
      }
    }
    novelties++;
    return remember(hash, size);
  }

  private int hashOf(PathColumn<N> column, int cell) {
    long place = (column.states[cell] * 31L + column.runs[cell]) * 1_000_003;
    long value = Math.round(column.costs[cell] * 1e6) + 8191L * tracker.hash(column.note(cell));
    long mixed = (place + value) * 0x9E3779B97F4A7C15L;
    return Long.hashCode(mixed * (mixed >>> 32 | 1));
  }

  private Known<N> remember(int hash, int size) {
    Known<N> known = new Known<>(new PathColumn<>(size));
    bytes += 3 * known.column.bytes(); // Its notes and its entry take about twice as much again.
    // What was forgotten lives on for one more round.
    memory.cover(2 * (bytes + situations.bytes()));
    known.column.copy(sweep.column());
    noteComplete(known);
    known.sameHash = byHash.put(hash, known);
    return known;
  }

  private void noteComplete(Known<N> known) {
    known.complete.clear();
    for (int cell = sweep.firstComplete();
        cell != PathColumnBuilder.NONE;
        cell = sweep.nextComplete(cell)) {
      known.complete.add(sweep.column().note(cell));
      known.cost = sweep.column().costs[cell];
    }
  }

  /** Columns that are still in use stay valid, and lead to new ones from the next step on. */
  private void forget() {
    for (Known<N> first : byHash.values()) {
      for (Known<N> known = first; known != null; known = known.sameHash) {
        known.next.clear();
      }
    }
    dead.next.clear();
    passing.next.clear();
    byHash.clear();
    situations.clear();
    bytes = 0;
  }

  @Override
  public void close() {
    memory.close();
    sweep.close();
  }
}
