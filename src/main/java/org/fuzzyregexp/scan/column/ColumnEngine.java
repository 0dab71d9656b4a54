package org.fuzzyregexp.scan.column;

import java.util.Set;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.AdjacentLookarounds;
import org.fuzzyregexp.scan.Engine;
import org.jspecify.annotations.Nullable;

/** Steps a {@link Column} through the text. */
public final class ColumnEngine implements Engine {
  /** What {@link #twoSweep} can run. */
  public static final Set<Feature> TWO_SWEEP_ACCEPTS =
      Feature.union(
          Feature.REGULAR,
          Feature.STEP_COSTS,
          Set.of(Feature.ANCHORS, Feature.EXACT_PARTS, Feature.CAPS));

  private final String name;
  private final Program program;
  private final Function<Meter, Column> columns;

  private ColumnEngine(String name, Program program, Function<Meter, Column> columns) {
    this.name = name;
    this.program = program;
    this.columns = columns;
  }

  /** The general engine: any automaton and any costs of single steps, in O(states) a symbol. */
  public static ColumnEngine twoSweep(Program program) {
    program.requireOnly(TWO_SWEEP_ACCEPTS, "two-sweep");
    return new ColumnEngine("two-sweep", program, meter -> new SweepColumn(program, meter));
  }

  /**
   * Several times faster than {@link #twoSweep}, but keeps more memory. Null unless the pattern is
   * symbols in a row, perhaps between anchors, and its prices have at most six decimals.
   */
  public static @Nullable ColumnEngine inARow(Program program) {
    return RowColumn.suits(program)
        ? new ColumnEngine("priced row", program, meter -> new RowColumn(program, meter))
        : null;
  }

  /**
   * As {@link #twoSweep} for a pattern with lookaround; null unless {@link AdjacentLookarounds}
   * suffice.
   */
  public static @Nullable ColumnEngine withNeighbours(Program program) {
    if (!program.has(Feature.LOOKAROUND)
        || !program.usesOnly(LookaroundEngine.ACCEPTS)
        || !AdjacentLookarounds.suffice(program.automaton())) {
      return null;
    }
    AdjacentLookarounds neighbours = new AdjacentLookarounds(program.automaton());
    return new ColumnEngine(
        "two-sweep with lookaround",
        program,
        meter -> new SweepColumn(program, neighbours::passes, meter));
  }

  /**
   * O(levels × words in use) a symbol. Where the tables are not exact, it errs only toward lower
   * costs.
   */
  public static ColumnEngine bitParallel(Program program, BitTables tables) {
    return new ColumnEngine(
        tables.words() == 1 ? "bit-parallel" : "wide bit-parallel", program, tables::newColumn);
  }

  public Program program() {
    return program;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ColumnScanner newScanner(Meter meter) {
    return new ColumnScanner(program, columns.apply(meter));
  }
}
