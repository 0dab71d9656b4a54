package org.fuzzyregexp.report.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fuzzyregexp.limit.Reservation;

/**
 * Delivers the columns of a backward sweep from left to right: "going against the grain" (section
 * 2.2 of the paper, after Myers and Jain).
 *
 * <p>It saves every column until they fill an allowance, then every second, every fourth and so on,
 * and replays the stretch between two checkpoints in the same way. With t levels this takes t
 * sweeps and t allowances. A short text needs one level and most long ones two. Each level at least
 * halves the stretch, so for P states and N symbols the memory is O(P log N) at worst.
 */
public final class Checkpoints<N> implements AutoCloseable {
  /** The bytes of columns that one level may hold. */
  public static final long ALLOWANCE = 4 << 20;

  /** A level holds this many columns, however large they are. */
  private static final int FEWEST_THINNED = 5;

  /** Takes the columns in which some path is alive, and says whether it wants more. */
  public interface ColumnVisitor<N> {
    boolean visit(int position, PathColumn<N> column);
  }

  private record Checkpoint<N>(int position, PathColumn<N> column) {}

  private final SweepInput input;
  private final BitSet ends;
  private final N begin;
  private final long allowance;
  private final Sweep<N> sweep;

  /** Paths begin with the given note at each of {@code ends}. */
  public Checkpoints(SweepInput input, BitSet ends, Tracker<N> tracker, N begin, long allowance) {
    this.input = input;
    this.ends = ends;
    this.begin = begin;
    this.allowance = allowance;
    this.sweep = Sweep.backward(input, input.program().budget(), tracker);
  }

  public void replay(ColumnVisitor<N> visitor) {
    sweep.restart(ends.length() - 1);
    sweep.begin(begin);
    replay(save(), -1, visitor);
  }

  /** Visits the columns at the positions above {@code floor}, up to the top one. */
  private boolean replay(Checkpoint<N> top, int floor, ColumnVisitor<N> visitor) {
    try (Reservation memory = new Reservation(input.meter())) {
      List<Checkpoint<N>> saved = new ArrayList<>(List.of(top));
      long bytes = 0;
      int stride = 1;
      int passed = 0;
      for (boolean more = resume(top, floor); more; more = advance(floor)) {
        if (++passed % stride == 0) {
          Checkpoint<N> checkpoint = save();
          saved.add(checkpoint);
          bytes += checkpoint.column.bytes();
          memory.cover(bytes);
          if (bytes > allowance && saved.size() >= FEWEST_THINNED) {
            bytes = keepEverySecond(saved);
            stride *= 2;
          }
        }
      }
      int below = floor;
      for (int i = saved.size() - 1; i >= 0; i--) {
        Checkpoint<N> next = saved.get(i);
        if (!(stride == 1
            ? visitor.visit(next.position, next.column)
            : replay(next, below, visitor))) {
          return false;
        }
        below = next.position;
      }
      return true;
    }
  }

  /** Moves to the column after a saved one; false if that is not above the floor. */
  private boolean resume(Checkpoint<N> checkpoint, int floor) {
    if (checkpoint.position == 0) {
      return false;
    }
    sweep.read(checkpoint.column, checkpoint.position);
    return arrive(floor);
  }

  private boolean advance(int floor) {
    if (sweep.position() == 0) {
      return false;
    }
    sweep.read();
    return arrive(floor);
  }

  /** Completes the column, first skipping to the next end if no path is alive. */
  private boolean arrive(int floor) {
    sweep.settle();
    if (sweep.isEmpty()) {
      sweep.restart(ends.previousSetBit(sweep.position()));
    }
    if (sweep.position() <= floor) {
      return false;
    }
    if (ends.get(sweep.position())) {
      sweep.begin(begin);
    }
    return true;
  }

  private Checkpoint<N> save() {
    PathColumn<N> copy = new PathColumn<>(sweep.column().size);
    copy.copy(sweep.column());
    return new Checkpoint<>(sweep.position(), copy);
  }

  /** Returns the bytes of those that are left. */
  private long keepEverySecond(List<Checkpoint<N>> saved) {
    long bytes = 0;
    int kept = 0;
    for (int i = 0; i < saved.size(); i += 2) {
      bytes += saved.get(i).column.bytes();
      saved.set(kept++, saved.get(i));
    }
    saved.subList(kept, saved.size()).clear();
    return bytes;
  }

  @Override
  public void close() {
    sweep.close();
  }
}
