package org.fuzzyregexp.scan.column;

import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Condition;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.Lookout;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.column.DecisionTrees.Fork;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Follows {@link DecisionTrees}. When they are full it empties them if they have paid for
 * themselves, and otherwise steps a plain column through all further text.
 */
final class LookaroundScanner extends Scanner {
  /** The fewest symbols that each growth of the trees must serve, on average. */
  private static final int SYMBOLS_PER_GROWTH = 8;

  private static final int STEPS_PER_SYMBOL = 4;

  private final Alphabet alphabet;
  private final Lookout lookout;
  private final Column column;
  private final long cacheBytes;
  private final Meter meter;
  private @Nullable DecisionTrees trees;
  private @Nullable Fork start;
  private long symbolsSinceClear;

  LookaroundScanner(Program program, long cacheBytes, Meter meter) {
    this.alphabet = program.alphabet();
    this.lookout = new Lookout(program.automaton(), meter);
    this.column = new SweepColumn(program, lookout::passes, meter);
    this.cacheBytes = cacheBytes;
    this.meter = meter;
    this.trees = cacheBytes > 0 ? new DecisionTrees(program, lookout, meter) : null;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    lookout.watch(stretch.bytes(), stretch.start(), stretch.end());
    if (trees != null) {
      return scanByTrees(trees, stretch, listener);
    }
    column.reset();
    return scanByColumn(stretch, stretch.from(), listener);
  }

  private boolean scanByTrees(DecisionTrees known, Stretch stretch, EndListener listener) {
    byte[] bytes = stretch.bytes();
    Fork root = start != null ? start : known.start();
    start = root;
    int before = Context.before(bytes, stretch.start(), stretch.from());
    for (int at = stretch.from(); ; ) {
      int after = at == stretch.end() ? Context.EDGE : Utf8.codePointAt(bytes, at);
      Fork leaf = leafOf(root, at, before, after);
      if (leaf == null || !leaf.isLeaf()) {
        if (known.bytes() > cacheBytes) {
          if (symbolsSinceClear < SYMBOLS_PER_GROWTH * known.growths()) {
            known.clear();
            trees = null;
            start = null;
            column.load(root.unsettled, 0);
            return scanByColumn(stretch, at, listener);
          }
          root = known.clearExcept(root);
          start = null;
          symbolsSinceClear = 0;
        }
        leaf = known.grow(root, at);
      }
      if (leaf.cost != Costs.NEVER && !listener.onEnd(at, leaf.cost)) {
        return false;
      }
      if (at == stretch.to()) {
        return true;
      }
      at += Utf8.width(after);
      before = after;
      root = known.after(leaf, alphabet.classOf(after));
      symbolsSinceClear++;
      meter.spend(STEPS_PER_SYMBOL);
    }
  }

  /** Where the answers at an offset lead; null, or a root without a tree, if that is not known. */
  private @Nullable Fork leafOf(Fork root, int offset, int before, int after) {
    Fork fork = root;
    while (fork != null && fork.question != 0) {
      Condition condition = fork.condition;
      boolean answer =
          condition != null
              ? lookout.holdsBeside(condition, offset, condition.isBehind() ? before : after)
              : lookout.passes(fork.question, lookout.contextAt(offset));
      fork = answer ? fork.ifTrue : fork.ifFalse;
      meter.spend(1);
    }
    return fork;
  }

  private boolean scanByColumn(Stretch stretch, int from, EndListener listener) {
    byte[] bytes = stretch.bytes();
    for (int at = from; ; at += Utf8.widthAt(bytes, at)) {
      column.settle(lookout.contextAt(at));
      if (column.cost() != Costs.NEVER && !listener.onEnd(at, column.cost())) {
        return false;
      }
      if (at == stretch.to()) {
        return true;
      }
      column.read(alphabet.classOf(Utf8.codePointAt(bytes, at)));
    }
  }
}
