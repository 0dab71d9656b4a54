package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import java.util.stream.Stream;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.column.BitTables.RunWeights;
import org.fuzzyregexp.scan.column.BitTables.Steps;
import org.fuzzyregexp.scan.column.BitTables.WeightedMask;

/**
 * {@link BitColumn} for positions that take several words; its fields mean the same here. Only the
 * words with a position within the budget are worked on, so a long pattern costs little more than a
 * short one, also in the middle of a match.
 */
final class WideBitColumn implements Column {
  private final BitTables tables;
  private final Positions positions;
  private final Meter meter;
  private final long[][] levels;
  private final long[][] following;
  private boolean followingKnown;
  private final long[][] swapFirsts;
  private final long[] swapSeconds;
  private final long[][] inserting;
  private final long[][] afterDeleting;
  private final long[] scratch;
  private final long[] added;
  private final long[] passed;

  /** The sets that make up the column, and those together with the ones worked out from them. */
  private final long[][] saved;

  private final long[][] all;

  /** A bit for each word that is in use. The other words are zero in every set. */
  private long used;

  WideBitColumn(BitTables tables, Meter meter) {
    this.tables = tables;
    this.positions = tables.positions;
    this.meter = meter;
    int count = tables.levels;
    int words = positions.words;
    meter.reserve((5L * count + 4) * (words + 2) * Long.BYTES);
    levels = new long[count][words];
    following = new long[count][words];
    swapFirsts = new long[count - tables.swapWeight][words];
    swapSeconds = new long[words];
    inserting = new long[tables.insertRuns == null ? 0 : count - tables.insertRuns.extend()][words];
    afterDeleting = new long[tables.deleteRuns == null ? 0 : count][words];
    scratch = new long[words];
    added = new long[words];
    passed = new long[words];
    long[][] seconds = swapFirsts.length == 0 ? new long[0][] : new long[][] {swapSeconds};
    saved = joined(levels, swapFirsts, seconds, inserting);
    all = joined(saved, following, afterDeleting, new long[][] {scratch, added, passed});
  }

  private static long[][] joined(long[][]... sets) {
    return Stream.of(sets).flatMap(Arrays::stream).toArray(long[][]::new);
  }

  private static int first(long words) {
    return Long.numberOfTrailingZeros(words);
  }

  @Override
  public void reset() {
    useOnly(1);
    for (long[] set : saved) {
      set[0] = 0;
    }
    for (long[] level : levels) {
      level[0] = Positions.START;
    }
  }

  @Override
  public void read(int symbolClass) {
    meter.spend(8L * levels.length * Long.bitCount(used));
    for (int level = 0; !followingKnown && level < levels.length; level++) {
      follow(levels[level], following[level]);
    }
    Steps steps = tables.stepsFor(symbolClass);
    int insertWeight = steps.insertWeight();
    WeightedMask[] pairs = steps.pairs();
    RunWeights run = tables.insertRuns;
    for (long left = used; left != 0; left &= left - 1) {
      int word = first(left);
      long insertable = tables.insertable[word];
      for (int level = levels.length - 1; level >= 0; level--) {
        long reached = level >= insertWeight ? levels[level - insertWeight][word] & insertable : 0;
        if (run != null && level >= run.open()) {
          reached |= inserting[level - run.extend()][word];
          if (level < inserting.length) {
            inserting[level][word] = reached;
          }
        }
        levels[level][word] =
            reached | entered(pairs, level, word) | (word == 0 ? Positions.START : 0);
      }
    }
    if (swapFirsts.length > 0) {
      swap(steps.swappable());
    }
  }

  /** The positions in one word that these steps enter at a level. */
  private long entered(WeightedMask[] steps, int level, int word) {
    long entered = 0;
    for (WeightedMask step : steps) {
      if (level >= step.weight()) {
        entered |= following[level - step.weight()][word] & step.positions()[word];
      }
    }
    return entered;
  }

  private void swap(long[] matching) {
    for (int level = 0; level < swapFirsts.length; level++) {
      if (intersect(swapFirsts[level], matching, added)) {
        follow(added, scratch);
        for (long left = used; left != 0; left &= left - 1) {
          int word = first(left);
          levels[level + tables.swapWeight][word] |= scratch[word] & swapSeconds[word];
        }
      }
    }
    follow(following[swapFirsts.length - 1], scratch);
    boolean begins = intersect(scratch, matching, swapSeconds);
    for (long left = used; left != 0; left &= left - 1) {
      int word = first(left);
      for (int level = 0; level < swapFirsts.length; level++) {
        swapFirsts[level][word] = begins ? following[level][word] : 0;
      }
    }
  }

  @Override
  public void settle(int context) {
    long[] free = tables.free(context);
    for (int level = 0; level < levels.length; level++) {
      long[] reached = levels[level];
      if (tables.deleteRuns != null) {
        addDeleteRuns(tables.deleteRuns, level, free);
      } else {
        for (long left = used; left != 0; left &= left - 1) {
          reached[first(left)] |= entered(tables.deletes, level, first(left));
        }
      }
      followThrough(reached, free, free, following[level]);
    }
    followingKnown = true;
    if (tables.insertRuns != null) {
      int saving = tables.insertRuns.open() - tables.insertRuns.extend();
      for (int level = saving; level < inserting.length; level++) {
        for (long left = used; left != 0; left &= left - 1) {
          inserting[level][first(left)] &= ~levels[level - saving][first(left)];
        }
      }
    }
    long needed = 0;
    for (long left = used; left != 0; left &= left - 1) {
      int word = first(left);
      needed |= following[levels.length - 1][word] != 0 || isSaved(word) ? 1L << word : 0;
    }
    useOnly(needed);
  }

  private void addDeleteRuns(RunWeights run, int level, long[] free) {
    if (level < run.open()) {
      return;
    }
    long[] deletable = tables.deletes[0].positions();
    for (long left = used; left != 0; left &= left - 1) {
      int word = first(left);
      long extended = run.extend() == 0 ? 0 : afterDeleting[level - run.extend()][word];
      passed[word] = entered(tables.deletes, level, word) | (extended & deletable[word]);
    }
    followThrough(passed, free, run.extend() == 0 ? deletable : free, afterDeleting[level]);
    for (long left = used; left != 0; left &= left - 1) {
      levels[level][first(left)] |= passed[first(left)];
    }
  }

  /** Lets a set grow through the positions of two others, and finds those that may follow it. */
  private void followThrough(long[] reached, long[] passable, long[] alsoPassable, long[] next) {
    follow(reached, next);
    while (true) {
      long any = 0;
      for (long left = used; left != 0; left &= left - 1) {
        int word = first(left);
        added[word] = next[word] & (passable[word] | alsoPassable[word]) & ~reached[word];
        reached[word] |= added[word];
        any |= added[word];
      }
      if (any == 0) {
        return;
      }
      meter.spend(4L * Long.bitCount(used));
      used = positions.addFollowing(added, used, next);
    }
  }

  private void follow(long[] from, long[] into) {
    for (long left = used; left != 0; left &= left - 1) {
      into[first(left)] = 0;
    }
    used = positions.addFollowing(from, used, into);
  }

  /** Returns whether the sets have any position in common. */
  private boolean intersect(long[] one, long[] other, long[] into) {
    long any = 0;
    for (long left = used; left != 0; left &= left - 1) {
      int word = first(left);
      into[word] = one[word] & other[word];
      any |= into[word];
    }
    return any != 0;
  }

  /** The highest level holds all the others, and every position at which a run is open. */
  private boolean isSaved(int word) {
    return levels[levels.length - 1][word] != 0
        || (swapFirsts.length > 0
            && (swapFirsts[swapFirsts.length - 1][word] | swapSeconds[word]) != 0);
  }

  private void useOnly(long words) {
    for (long left = used & ~words; left != 0; left &= left - 1) {
      for (long[] set : all) {
        set[first(left)] = 0;
      }
    }
    used = words;
  }

  @Override
  public double cost() {
    int level = levels.length;
    while (level > 0 && accepts(levels[level - 1])) {
      level--;
    }
    return level == levels.length ? Costs.NEVER : level * tables.unit;
  }

  private boolean accepts(long[] reached) {
    long accepting = 0;
    for (long left = used; left != 0; left &= left - 1) {
      accepting |= reached[first(left)] & positions.accepting[first(left)];
    }
    return accepting != 0;
  }

  @Override
  public int savedLength() {
    return 1 + saved.length * positions.words;
  }

  @Override
  public int save(long[] into, int offset) {
    long words = 0;
    int at = offset + 1;
    for (long left = used; left != 0; left &= left - 1) {
      int word = first(left);
      if (isSaved(word)) {
        words |= 1L << word;
        for (long[] set : saved) {
          into[at++] = set[word];
        }
      }
    }
    into[offset] = words;
    return at;
  }

  @Override
  public void load(long[] from, int offset) {
    useOnly(from[offset]);
    int at = offset + 1;
    for (long left = used; left != 0; left &= left - 1) {
      for (long[] set : saved) {
        set[first(left)] = from[at++];
      }
    }
    followingKnown = false;
  }
}
