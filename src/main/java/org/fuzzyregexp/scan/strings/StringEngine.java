package org.fuzzyregexp.scan.strings;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.strings.band.CostLevels;
import org.fuzzyregexp.scan.strings.band.LandauVishkin;
import org.fuzzyregexp.scan.strings.band.WeightedBand;
import org.fuzzyregexp.scan.strings.band.WeightedSearch;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.jspecify.annotations.Nullable;

/**
 * A sieve, a {@link BlockAlgorithm} that counts edits, and where costs are not all 1, their
 * pricing.
 */
final class StringEngine implements Engine {
  /** Each level takes a row of the band in memory. Odd weights make up to k³ levels. */
  private static final int MOST_LEVELS = 2048;

  private final Program program;
  private final Needle needle;
  private final BlockAlgorithm algorithm;
  private final @Nullable GramSieve sieve;
  private final boolean weighted;

  StringEngine(
      Program program, Needle needle, BlockAlgorithm algorithm, @Nullable GramSieve sieve) {
    this.program = program;
    this.needle = needle;
    this.algorithm = algorithm;
    this.sieve = sieve;
    weighted = !program.usesOnly(StringEngines.COUNTED);
  }

  /**
   * The levels of cost if {@link LandauVishkin} can do the pricing, and otherwise null. The engine
   * does not keep them, since they may be many.
   */
  private @Nullable CostLevels levels() {
    Costs costs = program.costs();
    boolean byKind = costs.pairs().isEmpty() && !program.affords(costs.transpose());
    return byKind ? CostLevels.weighted(costs, program.budget(), MOST_LEVELS) : null;
  }

  @Override
  public String name() {
    if (!weighted) {
      return algorithm.name();
    }
    return algorithm.name() + ", then weighted " + (levels() != null ? "Landau-Vishkin" : "band");
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new BlockScanner(needle, sieve, () -> newSearch(meter), meter);
  }

  private BlockSearch newSearch(Meter meter) {
    BlockSearch unitSearch = algorithm.searches().create(meter);
    if (!weighted) {
      return unitSearch;
    }
    CostLevels levels = levels();
    return new WeightedSearch(
        unitSearch,
        levels != null
            ? new LandauVishkin(needle, levels, meter)
            : new WeightedBand(needle, program, meter));
  }
}
