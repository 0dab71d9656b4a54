package org.fuzzyregexp.scan.choice;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.chain.ChainEngine;
import org.fuzzyregexp.scan.chain.SkeletonEngine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.scan.strings.StringEngines;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * The ways to screen for a program. Each asks less than the program does, and is null if it is of
 * no use.
 */
final class Screens {
  /**
   * A string engine skips most of the text for a run of this length, and this much for each edit.
   */
  private static final int SHORTEST_RUN = 128;

  private static final int RUN_PER_EDIT = 12;

  /** With just these, a chain has no slack and leaves nothing out. A skeleton would add nothing. */
  private static final Set<Feature> CHAIN_SUFFICES =
      Feature.union(
          ChainEngine.ACCEPTS,
          Feature.STEP_COSTS,
          Set.of(Feature.ANCHORS, Feature.LOOKAROUND, Feature.EXACT_PARTS, Feature.CAPS));

  private Screens() {}

  /** Whether the counting screens serve better than any lazy automaton would. */
  static boolean countingSuffices(Program program, List<Screen> counting) {
    return !counting.isEmpty() && (Crowding.hasManyEdits(program) || Crowding.isLikeDna(program));
  }

  /**
   * The screens that allow for edits: bit vectors for many, and a lazy automaton for few. Each sees
   * only what those before it pass.
   *
   * @param tables the program's own, if it has any
   */
  static List<Screen> byEdits(Program program, @Nullable BitTables tables, List<Screen> counting) {
    if (countingSuffices(program, counting)) {
      return counting;
    }
    // Under curved gaps the program with loops would be as slow as this one, and is only screened.
    Screen screen =
        program.has(Feature.CURVED_GAPS) ? rounded(looped(program), counting) : withLoops(program);
    if (screen == null
        && !program.has(Feature.CURVED_GAPS)
        && (tables == null || !tables.isCoarsest())) {
      screen = rounded(program, counting);
    }
    return screen != null ? List.of(screen) : counting;
  }

  /** The screens that count edits with bit vectors, and so cannot be crowded. */
  static List<Screen> counting(Program program) {
    Screen chain = chain(program);
    boolean chainSuffices =
        chain != null && program.usesOnly(CHAIN_SUFFICES) && !hasCheapSteps(program);
    return Stream.of(chain, chainSuffices ? null : skeleton(program))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether a swap, or a listed insert or delete, costs less than the ordinary edits. */
  private static boolean hasCheapSteps(Program program) {
    Costs costs = program.costs();
    return CheapestEdit.of(costs, 1, Costs.NEVER).price() < costs.ordinaryEdit();
  }

  /** The same program with loops for its wide repeats, which need no counting. */
  static @Nullable Screen withLoops(Program program) {
    Program looped = looped(program);
    return looped.equals(program)
        ? null
        : new Screen(Strategy.exact(looped), 1, false)
            .withExactWithin(fewestWidePasses(program.root()));
  }

  /** The program itself if it has no wide repeats, or if they cannot become loops. */
  static Program looped(Program program) {
    if (!program.has(Feature.WIDE_REPEATS)) {
      return program;
    }
    Set<Feature> accepted =
        EnumSet.copyOf(Feature.union(program.features(), Feature.REGULAR, Feature.STEP_COSTS));
    accepted.remove(Feature.WIDE_REPEATS);
    Relaxation looped = Relaxation.of(program, accepted);
    return looped == null ? program : looped.program();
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
   * @param counting these screen for it in turn, if it meets too many states
   */
  static @Nullable Screen rounded(Program program, List<Screen> counting) {
    Rounding rounding = Rounding.of(program);
    if (rounding == null
        || (!counting.isEmpty() && Crowding.isCertain(rounding.program(), rounding.tables()))) {
      return null;
    }
    ColumnEngine bits = rounding.columns();
    Engine lazy =
        new LazyEngine(
            bits,
            () ->
                counting.isEmpty()
                    ? null
                    : ScreenedEngine.of(program, counting, new LazyEngine(bits, () -> null)));
    return new Screen(lazy, 1, false);
  }

  /** Bit vectors, which count edits in a chain of classes. */
  static @Nullable Screen chain(Program program) {
    ChainEngine chain = ChainEngine.screen(program);
    if (chain == null) {
      return null;
    }
    long after = (long) chain.leftOut() + program.costs().mostInserts(program.budget());
    return new Screen(chain, chain.unit(), chain.endsEarly())
        .withMostAfter((int) Math.min(after, Node.UNBOUNDED));
  }

  /** Bit vectors, which count the edits to a skeleton and take a run of inserts for one. */
  static @Nullable Screen skeleton(Program program) {
    SkeletonEngine skeleton = SkeletonEngine.screen(program);
    return skeleton == null
        ? null
        : new Screen(skeleton, skeleton.unit(), false).with(Screen.Runs.FREE);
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
