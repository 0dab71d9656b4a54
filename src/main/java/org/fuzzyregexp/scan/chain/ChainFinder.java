package org.fuzzyregexp.scan.chain;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Picks the chain that screens best for a pattern. Every match holds a match of any stretch of the
 * pattern within the same edits, so the chain may leave out a part that takes too much slack. A
 * loop over a class, such as {@code \s+}, takes none once the class is erased.
 *
 * <p>A chain's <em>worth</em> is about how many letters it has to spare after the edits.
 */
final class ChainFinder {
  /** An edit lets about as much more text through as so many letters fewer would. */
  private static final double LETTERS_PER_EDIT = 1.5;

  private static final double BASES_PER_EDIT = 2.3;

  /** With less, a chain passes too much to be of use. */
  private static final int LEAST_WORTH = 2;

  /** From this worth on, a chain passes so little that a longer one would gain nothing. */
  private static final int AMPLE_WORTH = 10;

  /** A set with more members is taken to match most text. Unicode has 25 kinds of white space. */
  private static final int LARGEST_RARE_SET = 25;

  /** Erasing a large set may leave the letters, as with {@code \W+}, or it may leave nothing. */
  private static final int MOST_LARGE_SETS_TRIED = 3;

  private record RatedChain(ChainEngine engine, double worth) {
    /** A chain that reaches the pattern's end tells where matches end, which spares checking. */
    double rank() {
      return Math.min(worth, AMPLE_WORTH) - (engine.endsEarly() ? 1 : 0);
    }
  }

  private final Program program;
  private final double lettersPerEdit;
  private final Map<CodePointSet, Double> lettersBySet = new HashMap<>();
  private @Nullable RatedChain best;

  ChainFinder(Program program) {
    this.program = program;
    this.lettersPerEdit = program.alphabet().isTiny() ? BASES_PER_EDIT : LETTERS_PER_EDIT;
  }

  @Nullable ChainEngine best() {
    Set<CodePointSet> looped = new LinkedHashSet<>();
    addLoopedSets(program.root(), looped);
    CodePointSet.Builder rare = new CodePointSet.Builder();
    looped.stream().filter(set -> set.size() <= LARGEST_RARE_SET).forEach(rare::add);
    CodePointSet erased = rare.build();
    if (!erased.isEmpty()) {
      tryStretches(erased);
    }
    looped.stream()
        .filter(set -> set.size() > LARGEST_RARE_SET)
        .limit(MOST_LARGE_SETS_TRIED)
        .forEach(set -> tryStretches(erased.union(set)));
    tryStretches(CodePointSet.of());
    return best == null ? null : best.engine();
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
  private void tryStretches(CodePointSet erased) {
    List<Chain> items =
        program.root().items().stream().map(item -> Chain.of(item, erased)).toList();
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
      sum += worth(items.get(item));
      if (sum >= bestSum) {
        bestFirst = first;
        bestEnd = item + 1;
        bestSum = sum;
      }
    }
    offer(items.subList(first, items.size()), erased, false, sum);
    offer(items.subList(bestFirst, bestEnd), erased, bestEnd < items.size(), bestSum);
  }

  private void offer(List<Chain> items, CodePointSet erased, boolean endsEarly, double sum) {
    double worth = sum - lettersPerEdit * ChainEngine.edits(program);
    if (worth >= LEAST_WORTH) {
      RatedChain candidate =
          new RatedChain(new ChainEngine(program, Chain.joined(items), erased, endsEarly), worth);
      best = best == null || candidate.rank() > best.rank() ? candidate : best;
    }
  }

  private double worth(Chain chain) {
    double worth = -lettersPerEdit * chain.slack();
    for (CodePointSet set : chain.sets()) {
      worth += lettersBySet.computeIfAbsent(set, this::letters);
    }
    return worth;
  }

  /** How much a set tells: 1 for a letter, and less the more of the pattern's alphabet it holds. */
  private double letters(CodePointSet set) {
    if (set.size() > LARGEST_RARE_SET) {
      return 0;
    }
    Alphabet alphabet = program.alphabet();
    long classes = set.stream().map(alphabet::classOf).distinct().count();
    return classes <= 1 ? 1 : 1 - Math.log((double) classes) / Math.log(alphabet.size());
  }
}
