package org.fuzzyregexp.scan.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Anchor;
import org.jspecify.annotations.Nullable;

/**
 * A program as bit masks over its {@link Positions}, with each price as a weight on a {@link
 * Scale}. If nothing had to be rounded the tables are exact; otherwise they give a lower bound on
 * every cost, which is what a screen needs.
 */
public final class BitTables {
  public static final Set<Feature> ACCEPTS =
      Feature.union(
          Feature.REGULAR,
          Feature.STEP_COSTS,
          Set.of(Feature.ANCHORS, Feature.EXACT_PARTS, Feature.GAPS));

  /** Each class is priced at each position, which for so many takes about two milliseconds. */
  private static final int MOST_PRICES = 1 << 17;

  /** The positions that a kind of step enters at one weight. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record WeightedMask(int weight, long[] positions) {}

  /** The weights of the first step of a run and of each further one, which is the lighter. */
  record RunWeights(int open, int extend) {}

  /** The steps that read a symbol of one class. Its final fields let threads share it freely. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Steps(WeightedMask[] pairs, long[] swappable, int insertWeight) {}

  final Positions positions;
  final double unit;
  final int levels;

  /** By symbol class. Each is worked out when a text first has it, by any thread that needs it. */
  private final @Nullable Steps[] steps;

  private final Program program;
  final long[] insertable;
  final int swapWeight;

  /** Those of weight zero are in {@link #free} instead. Under a gap function there is just one. */
  final WeightedMask[] deletes;

  /** Null where a run weighs no less than its steps do one by one. */
  final @Nullable RunWeights insertRuns;

  final @Nullable RunWeights deleteRuns;

  /** By the anchors of a context that the pattern has, the positions entered there at no cost. */
  private final long[][] free;

  private final int anchors;
  private final Scale scale;

  private BitTables(Program program, Positions positions, Scale scale) {
    this.positions = positions;
    this.scale = scale;
    this.unit = scale.unit();
    this.levels = scale.levels();
    Automaton automaton = program.automaton();
    Prices prices = program.prices();
    this.program = program;
    steps = new Steps[program.alphabet().size()];
    swapWeight = scale.weight(prices.transpose());
    insertable = positions.mask(prices::allowsInsert);
    deletes = byWeight(1, prices::delete);
    insertRuns = runWeights(program.costs().insertGap());
    deleteRuns = deletes.length == 0 ? null : runWeights(program.costs().deleteGap());
    anchors = automaton.anchors();
    free = new long[anchors + 1][];
    for (int context = 0; context <= anchors; context++) {
      int holding = context;
      if ((context & ~anchors) == 0) {
        free[context] =
            positions.mask(
                state ->
                    state != automaton.start()
                        && scale.weight(prices.delete(state)) == 0
                        && automaton.passes(state, holding));
      }
    }
  }

  /** Exact tables if there are any. Null for a program that is not accepted or is too large. */
  public static @Nullable BitTables of(Program program) {
    return program.usesOnly(ACCEPTS) ? build(program, Scale.finest(program)) : null;
  }

  /** Tables with few levels, even if prices must be rounded for that. Null as for {@link #of}. */
  public static @Nullable BitTables coarse(Program program) {
    return program.usesOnly(ACCEPTS) ? build(program, Scale.coarse(program)) : null;
  }

  private static @Nullable BitTables build(Program program, @Nullable Scale scale) {
    if (scale == null || (program.has(Feature.SWAPS) && hasEmptyExactPart(program.root()))) {
      return null; // A swap may straddle an exact part that is empty, and so a position.
    }
    Positions positions = Positions.of(program.automaton());
    return positions == null || (long) positions.count() * program.alphabet().size() > MOST_PRICES
        ? null
        : new BitTables(program, positions, scale);
  }

  private static boolean hasEmptyExactPart(Node node) {
    if (node instanceof Node.Exact) {
      return node.shortest() == 0;
    }
    for (Node child : node.children()) {
      if (hasEmptyExactPart(child)) {
        return true;
      }
    }
    return false;
  }

  /** Whether no price was rounded. */
  public boolean exact() {
    return scale.exact();
  }

  /** Whether they are exact in units of the cheapest edit, so that rounding would gain nothing. */
  public boolean isCoarsest() {
    return scale.exact() && scale.coarsest();
  }

  /**
   * Whether any text matches, since one run of deletes takes the whole pattern for the price of its
   * first step. An exact part would stop the run, and {@code ^} would make the text cost inserts.
   */
  public boolean deletesAll() {
    return deleteRuns != null
        && deleteRuns.extend == 0
        && !program.has(Feature.EXACT_PARTS)
        && !Anchor.TEXT_START.holds(anchors)
        && !Anchor.LINE_START.holds(anchors);
  }

  /** The number of totals of weight within the budget, zero among them. */
  public int levels() {
    return levels;
  }

  /** How many words the positions take. */
  public int words() {
    return positions.words;
  }

  Steps stepsFor(int symbolClass) {
    Steps known = steps[symbolClass];
    return known != null ? known : workOutSteps(symbolClass);
  }

  private Steps workOutSteps(int symbolClass) {
    Automaton automaton = program.automaton();
    Prices prices = program.prices();
    int symbol = program.alphabet().representative(symbolClass);
    Steps found =
        new Steps(
            byWeight(
                0, state -> automaton.isSymbol(state) ? prices.pair(state, symbol) : Costs.NEVER),
            swapWeight < levels
                ? positions.mask(state -> automaton.isSymbol(state) && prices.swaps(state, symbol))
                : new long[0],
            scale.weight(prices.insert(symbol)));
    steps[symbolClass] = found;
    return found;
  }

  Column newColumn(Meter meter) {
    return words() == 1 ? new BitColumn(this, meter) : new WideBitColumn(this, meter);
  }

  long[] free(int context) {
    return free[context & anchors];
  }

  private @Nullable RunWeights runWeights(@Nullable Gap gap) {
    if (!(gap instanceof Gap.Affine affine)) {
      return null;
    }
    RunWeights run = new RunWeights(scale.weight(affine.open()), scale.weight(affine.extend()));
    return run.extend < run.open && run.open + run.extend < levels ? run : null;
  }

  /** Sorts the positions by the weight of a step into them, from the lightest that is wanted. */
  private WeightedMask[] byWeight(int lightest, IntToDoubleFunction priceOfState) {
    long[][] masks = new long[levels + 1][];
    for (int position = 0; position < positions.count(); position++) {
      int weight = scale.weight(priceOfState.applyAsDouble(positions.state(position)));
      if (masks[weight] == null) {
        masks[weight] = new long[positions.words];
      }
      masks[weight][position / Long.SIZE] |= 1L << position;
    }
    List<WeightedMask> found = new ArrayList<>();
    for (int weight = lightest; weight < levels; weight++) {
      if (masks[weight] != null) {
        found.add(new WeightedMask(weight, masks[weight]));
      }
    }
    return found.toArray(WeightedMask[]::new);
  }
}
