package org.fuzzyregexp.scan.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Picks the chain that screens best for a pattern. Every match holds a match of any stretch of the
 * pattern within the same edits, so the chain may leave out a part that takes too much slack. A
 * loop over a class, such as {@code \s+}, takes none once the class is erased.
 */
final class ChainFinder {
  /** From this {@link Worth} on, a chain passes so little that a longer one would gain nothing. */
  private static final int AMPLE_WORTH = 10;

  /** Erasing a large set may leave the letters, as with {@code \W+}, or it may leave nothing. */
  private static final int MOST_LARGE_SETS_TRIED = 3;

  private static final int SLACK_PER_RANK = 12;

  private record RatedChain(ChainEngine engine, double worth, Worth rater) {
    /** The chain without as much of its end as leaves it twice the ample worth. */
    ChainEngine start() {
      List<CodePointSet> sets = engine.chain.sets();
      int length = sets.size();
      for (double left = worth; left >= 2 * AMPLE_WORTH; length--) {
        left -= rater.of(sets.subList(length - 1, length), 0);
      }
      Chain start = new Chain(sets.subList(0, length), engine.chain.slack());
      Relaxation counted = new Relaxation(engine.program, engine.unit());
      return new ChainEngine(counted, start, engine.erased, Node.UNBOUNDED);
    }

    /**
     * A chain that reaches the pattern's end tells where matches end, which spares checking. But
     * much slack makes the bit vectors step more words.
     */
    double rank() {
      return Math.min(worth, AMPLE_WORTH)
          - (engine.endsEarly() ? 1 : 0)
          - (double) Math.floorDiv(engine.chain.slack(), SLACK_PER_RANK);
    }
  }

  private final List<RatedChain> found = new ArrayList<>();

  ChainFinder(Program program) {
    Relaxation relaxation = Relaxation.of(program, ChainEngine.SCREENS);
    if (relaxation != null) {
      findIn(relaxation, new Worth(program, relaxation.program()));
    }
    // Look-alikes spare edits, but in a small alphabet they may leave too little to tell apart.
    if (program.has(Feature.PAIRS) && found.stream().noneMatch(its -> its.worth >= AMPLE_WORTH)) {
      double veryCheap = program.costs().ordinaryEdit() / 2;
      Relaxation counting = Relaxation.of(program, ChainEngine.SCREENS, veryCheap);
      if (counting != null) {
        findIn(counting, new Worth(program, counting.program()));
      }
    }
  }

  private void findIn(Relaxation relaxation, Worth worth) {
    Set<CodePointSet> looped = new LinkedHashSet<>();
    addLoopedSets(relaxation.program().root(), looped);
    CodePointSet.Builder rare = new CodePointSet.Builder();
    looped.stream().filter(CodePointSet::isRare).forEach(rare::add);
    CodePointSet erased = rare.build();
    if (!erased.isEmpty()) {
      tryStretches(relaxation, worth, erased);
    }
    looped.stream()
        .filter(set -> !set.isRare())
        .limit(MOST_LARGE_SETS_TRIED)
        .forEach(set -> tryStretches(relaxation, worth, erased.union(set)));
    tryStretches(relaxation, worth, CodePointSet.of());
  }

  /** The chain that leaves the least to verify, or null if none is of use. */
  @Nullable ChainEngine best() {
    return first(Comparator.comparingDouble(RatedChain::rank));
  }

  /** The chain with the greatest worth, or null if none is of use. */
  @Nullable ChainEngine strongest() {
    return first(Comparator.comparingDouble(RatedChain::worth));
  }

  /** The shortest start of a chain that passes hardly any unrelated text, or null if none does. */
  @Nullable ChainEngine shortestAmple() {
    return found.stream()
        .filter(its -> its.worth >= AMPLE_WORTH)
        .map(RatedChain::start)
        .min(Comparator.comparingInt(its -> its.chain.sets().size()))
        .orElse(null);
  }

  private @Nullable ChainEngine first(Comparator<RatedChain> order) {
    return found.stream().max(order).map(RatedChain::engine).orElse(null);
  }

  private static void addLoopedSets(Node node, Set<CodePointSet> looped) {
    if (node instanceof Node.Repeat repeat
        && repeat.body() instanceof Node.Symbol symbol
        && repeat.max() - repeat.min() > 2) {
      looped.add(symbol.set());
    }
    node.children().forEach(child -> addLoopedSets(child, looped));
  }

  /** Tries the stretch of items with the greatest worth, and the best one that reaches the end. */
  private void tryStretches(Relaxation relaxation, Worth worth, CodePointSet erased) {
    List<Chain> items =
        relaxation.program().root().items().stream().map(item -> Chain.of(item, erased)).toList();
    int first = 0;
    double sum = 0;
    int bestFirst = 0;
    int bestEnd = 0;
    double bestSum = 0;
    for (int item = 0; item < items.size(); item++) {
      if (sum < 0) {
        first = item;
        sum = 0;
      }
      sum += worth.of(items.get(item).sets(), (double) items.get(item).slack());
      if (sum >= bestSum) {
        bestFirst = first;
        bestEnd = item + 1;
        bestSum = sum;
      }
    }
    double ofEdits = worth.of(List.of(), ChainEngine.edits(relaxation.program()));
    offer(
        relaxation,
        worth,
        items.subList(first, items.size()),
        erased,
        ChainEngine.REACHES_END,
        sum + ofEdits);
    List<Node> after = relaxation.program().root().items().subList(bestEnd, items.size());
    int leftOut = after.isEmpty() ? ChainEngine.REACHES_END : Node.sequenceOf(after).longest();
    offer(relaxation, worth, items.subList(bestFirst, bestEnd), erased, leftOut, bestSum + ofEdits);
  }

  private void offer(
      Relaxation relaxation,
      Worth rater,
      List<Chain> items,
      CodePointSet erased,
      int leftOut,
      double worth) {
    if (worth >= Worth.LEAST) {
      ChainEngine engine = new ChainEngine(relaxation, Chain.joined(items), erased, leftOut);
      found.add(new RatedChain(engine, worth, rater));
    }
  }
}
