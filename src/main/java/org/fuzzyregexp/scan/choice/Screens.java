package org.fuzzyregexp.scan.choice;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.chain.ChainEngine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.scan.strings.StringEngines;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * The ways to screen for a program. Each runs a {@link Relaxation}, and is null if it is no use.
 */
final class Screens {
  /**
   * A string engine skips most of the text for a run of this length, and this much for each edit.
   */
  private static final int SHORTEST_RUN = 128;

  private static final int RUN_PER_EDIT = 12;

  private Screens() {}

  /**
   * The screen for a program that no fast engine runs whole.
   *
   * @param tables the program's own, if it has any
   */
  static @Nullable Screen best(Program program, @Nullable BitTables tables) {
    Screen chain = chain(program);
    if (chain != null && Crowding.hasManyEdits(program)) {
      return chain;
    }
    Screen screen = withLoops(program);
    if (screen == null && (tables == null || !tables.isCoarsest())) {
      screen = rounded(program, chain);
    }
    return screen != null ? screen : chain;
  }

  /** The same program with loops for its wide repeats, which need no counting. */
  static @Nullable Screen withLoops(Program program) {
    if (!program.has(Feature.WIDE_REPEATS)) {
      return null;
    }
    Set<Feature> accepted =
        EnumSet.copyOf(Feature.union(program.features(), Feature.REGULAR, Feature.STEP_COSTS));
    accepted.remove(Feature.WIDE_REPEATS);
    Relaxation looped = Relaxation.of(program, accepted);
    return looped == null
        ? null
        : new Screen(Strategy.exact(looped.program()), 1, false, fewestWidePasses(program.root()));
  }

  /**
   * A cheapest alignment has no needless pass that reads no text, so a short window limits them.
   */
  private static int fewestWidePasses(Node node) {
    int fewest =
        node instanceof Node.Repeat repeat && Feature.of(repeat) == Feature.WIDE_REPEATS
            ? repeat.max()
            : Node.UNBOUNDED;
    for (Node child : node.children()) {
      fewest = Math.min(fewest, fewestWidePasses(child));
    }
    return fewest;
  }

  /**
   * A lazy automaton whose prices are rounded down to a few levels.
   *
   * @param chain screens for it in turn, if it meets too many states
   */
  static @Nullable Screen rounded(Program program, @Nullable Screen chain) {
    Relaxation relaxation = Relaxation.of(program, BitTables.ACCEPTS);
    if (relaxation == null || relaxation.program().matchesEverywhere()) {
      return null;
    }
    Program relaxed = relaxation.program();
    BitTables tables = BitTables.coarse(relaxed);
    if (tables == null || (chain != null && Crowding.isCertain(relaxed, tables))) {
      return null;
    }
    ColumnEngine bits = ColumnEngine.bitParallel(relaxed, tables);
    Engine fallback = chain == null ? null : new ScreenedEngine(program, chain, bits);
    return new Screen(new LazyEngine(bits, () -> fallback), relaxation.unit(), false);
  }

  /** Bit vectors, which count edits in a chain of classes. */
  static @Nullable Screen chain(Program program) {
    Relaxation relaxation = Relaxation.of(program, ChainEngine.SCREENS);
    ChainEngine chain = relaxation == null ? null : ChainEngine.screen(relaxation.program());
    return relaxation == null || chain == null
        ? null
        : new Screen(chain, relaxation.unit(), chain.endsEarly());
  }

  /**
   * A string engine for the longest run of letters. Where edits are counted, each stretch of a
   * pattern has a match within any match of it all.
   */
  static @Nullable Screen longRun(Program program) {
    Relaxation relaxation =
        program.root().shortest() < SHORTEST_RUN
            ? null
            : Relaxation.of(program, ChainEngine.SCREENS);
    if (relaxation == null) {
      return null;
    }
    Program counted = relaxation.program();
    List<Node> items = counted.root().items();
    int bestFirst = 0;
    int bestEnd = 0;
    for (int item = 0, first = 0; item < items.size(); item++) {
      if (!(items.get(item) instanceof Node.Symbol)
          || Feature.of(items.get(item)) == Feature.CLASSES) {
        first = item + 1;
      } else if (item + 1 - first > bestEnd - bestFirst) {
        bestFirst = first;
        bestEnd = item + 1;
      }
    }
    if (bestEnd - bestFirst < Math.max(SHORTEST_RUN, RUN_PER_EDIT * (counted.budget() + 1))) {
      return null;
    }
    Node run = Node.sequenceOf(items.subList(bestFirst, bestEnd));
    Engine engine = StringEngines.choose(counted.derive(run, counted.costs(), counted.budget()));
    return engine == null ? null : new Screen(engine, relaxation.unit(), bestEnd < items.size());
  }
}
