package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.column.BitTables.RunWeights;
import org.fuzzyregexp.scan.column.BitTables.Steps;
import org.fuzzyregexp.scan.column.BitTables.WeightedMask;

/**
 * Wu and Manber's column, for positions that fit in one word: level w holds, as bits, the positions
 * reached at weight w or less. Affine gaps add the same for the runs that are still open.
 */
final class BitColumn implements Column {
  private final BitTables tables;
  private final Positions positions;
  private final Meter meter;
  private final long[] levels;

  /** By level, the positions that may come next. Settling works them out; loading does not. */
  private final long[] following;

  private boolean followingKnown;

  /** By weight before the swap, the positions that could be the first of a transposition. */
  private final long[] swapFirsts;

  /** The positions that could be its second, since they match the last symbol. */
  private long swapSeconds;

  /** By weight, the positions with a run of inserts that is cheaper to extend than to open anew. */
  private final long[] inserting;

  /** By weight, the positions that may come next in a run of deletes. */
  private final long[] afterDeleting;

  BitColumn(BitTables tables, Meter meter) {
    this.tables = tables;
    this.positions = tables.positions;
    this.meter = meter;
    this.levels = new long[tables.levels];
    this.following = new long[tables.levels];
    this.swapFirsts = new long[tables.levels - tables.swapWeight];
    this.inserting =
        new long[tables.insertRuns == null ? 0 : levels.length - tables.insertRuns.extend()];
    this.afterDeleting = new long[tables.deleteRuns == null ? 0 : tables.levels];
  }

  @Override
  public void reset() {
    Arrays.fill(levels, Positions.START);
    Arrays.fill(swapFirsts, 0);
    Arrays.fill(inserting, 0);
    swapSeconds = 0;
  }

  @Override
  public void read(int symbolClass) {
    meter.spend(4L * levels.length);
    for (int level = 0; !followingKnown && level < levels.length; level++) {
      following[level] = positions.follow(levels[level]);
    }
    Steps steps = tables.stepsFor(symbolClass);
    int insertWeight = steps.insertWeight();
    long insertable = tables.insertable[0];
    for (int level = levels.length - 1; level >= 0; level--) {
      long inserted = level >= insertWeight ? levels[level - insertWeight] & insertable : 0;
      levels[level] = inserted | Positions.START;
    }
    if (tables.insertRuns != null) {
      extendInserts(tables.insertRuns);
    }
    for (WeightedMask pair : steps.pairs()) {
      long paired = pair.positions()[0];
      for (int level = pair.weight(); level < levels.length; level++) {
        levels[level] |= following[level - pair.weight()] & paired;
      }
    }
    if (swapFirsts.length > 0) {
      swap(steps.swappable()[0]);
    }
  }

  /** The levels must hold just the runs that open with this symbol. */
  private void extendInserts(RunWeights run) {
    for (int level = levels.length - 1; level >= run.open(); level--) {
      levels[level] |= inserting[level - run.extend()];
      if (level < inserting.length) {
        inserting[level] = levels[level];
      }
    }
  }

  /** Ends the transpositions that began one symbol ago, and begins those that can begin here. */
  private void swap(long matching) {
    long seconds = positions.follow(following[swapFirsts.length - 1]) & matching;
    for (int level = 0; level < swapFirsts.length; level++) {
      levels[level + tables.swapWeight] |=
          positions.follow(swapFirsts[level] & matching) & swapSeconds;
      swapFirsts[level] = seconds == 0 ? 0 : following[level];
    }
    swapSeconds = seconds;
  }

  @Override
  public void settle(int context) {
    long free = tables.free(context)[0];
    for (int level = 0; level < levels.length; level++) {
      long deleted = 0;
      for (WeightedMask delete : tables.deletes) {
        if (level >= delete.weight()) {
          deleted |= following[level - delete.weight()] & delete.positions()[0];
        }
      }
      if (tables.deleteRuns != null) {
        deleted = extendDeletes(tables.deleteRuns, level, deleted, free);
      }
      long reached = levels[level] | deleted;
      following[level] = followThrough(reached, free);
      levels[level] = reached | (following[level] & free);
    }
    followingKnown = true;
    if (tables.insertRuns != null) {
      int saving = tables.insertRuns.open() - tables.insertRuns.extend();
      for (int level = saving; level < inserting.length; level++) {
        inserting[level] &= ~levels[level - saving];
      }
    }
  }

  /** Returns the positions that a run of deletes reaches at a level, given those where it opens. */
  private long extendDeletes(RunWeights run, int level, long opened, long free) {
    long deletable = tables.deletes[0].positions()[0];
    if (run.extend() == 0) {
      return opened | (followThrough(opened, free | deletable) & deletable);
    }
    long deleted =
        level < run.open() ? 0 : opened | (afterDeleting[level - run.extend()] & deletable);
    afterDeleting[level] = followThrough(deleted, free);
    return deleted;
  }

  /** The positions that may come next after these, or after any passable ones that do. */
  private long followThrough(long from, long passable) {
    long next = positions.follow(from);
    for (long passed = from, added; (added = next & passable & ~passed) != 0; passed |= added) {
      next |= positions.follow(added);
    }
    return next;
  }

  @Override
  public double cost() {
    long accepting = positions.accepting[0];
    int level = levels.length;
    while (level > 0 && (levels[level - 1] & accepting) != 0) {
      level--;
    }
    return level == levels.length ? Costs.NEVER : level * tables.unit;
  }

  @Override
  public int savedLength() {
    return levels.length + inserting.length + (swapFirsts.length == 0 ? 0 : swapFirsts.length + 1);
  }

  @Override
  public int save(long[] into, int offset) {
    System.arraycopy(levels, 0, into, offset, levels.length);
    int at = offset + levels.length;
    System.arraycopy(inserting, 0, into, at, inserting.length);
    if (swapFirsts.length > 0) {
      System.arraycopy(swapFirsts, 0, into, at + inserting.length, swapFirsts.length);
      into[offset + savedLength() - 1] = swapSeconds;
    }
    return offset + savedLength();
  }

  @Override
  public void load(long[] saved, int from) {
    System.arraycopy(saved, from, levels, 0, levels.length);
    int at = from + levels.length;
    System.arraycopy(saved, at, inserting, 0, inserting.length);
    if (swapFirsts.length > 0) {
      System.arraycopy(saved, at + inserting.length, swapFirsts, 0, swapFirsts.length);
      swapSeconds = saved[from + savedLength() - 1];
    }
    followingKnown = false;
  }
}
