package org.fuzzyregexp.scan.gaps;

import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.NestedAutomaton;
import org.fuzzyregexp.automaton.NestedAutomaton.Nest;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.Lookout;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.jspecify.annotations.Nullable;

/** Picks a method for each kind of gap, and makes an engine of the two. */
public final class GapEngines {
  public static final Set<Feature> ACCEPTS =
      Feature.union(
          Feature.REGULAR,
          Feature.STEP_COSTS,
          Set.of(
              Feature.ANCHORS,
              Feature.LOOKAROUND,
              Feature.EXACT_PARTS,
              Feature.GAPS,
              Feature.CURVED_GAPS));

  /**
   * Up to this many states within one gap of the average state, trying each gap is faster than
   * keeping envelopes. The benchmark's section on gaps measures it.
   */
  static final int CROSSOVER_REACH = 250;

  /** Bounds a table of gaps to 8 MB. */
  private static final int MOST_TABULATED_PAIRS = 1 << 20;

  private GapEngines() {}

  /**
   * The fastest engine here for a program; it is right under any cost model. Scanning M symbols
   * with P states takes O(MP) time under affine gaps and O(MP(log M + log² P)) under others.
   */
  public static Engine choose(Program program) {
    program.requireOnly(ACCEPTS, "gaps");
    if (isAffineOrAbsent(program.costs().deleteGap())) {
      Automaton automaton = program.automaton();
      Prices prices = program.prices();
      return engine(
          program,
          automaton,
          prices,
          "affine",
          (lookout, meter) -> new AffineDeletes(automaton, prices, lookout, meter));
    }
    if (program.has(Feature.LOOKAROUND)) {
      return envelopes(program); // A table of gaps would hold for one position only.
    }
    long states = program.automaton().size();
    int most = (int) Math.min(CROSSOVER_REACH * states, MOST_TABULATED_PAIRS);
    int pairs = countPairs(program, most);
    return pairs <= most ? tabulated(program, pairs) : envelopes(program);
  }

  /** How many pairs of states a gap in the pattern joins, or some number above {@code enough}. */
  static int countPairs(Program program, int enough) {
    int longest = program.costs().mostDeletes(program.budget());
    return new GapWalk(program.automaton(), program.prices(), GapWalk.EVERY_ANCHOR, longest)
        .countPairs(enough);
  }

  /** The plain method, for a program with a gap function for deletes and so many pairs. */
  static Engine tabulated(Program program, int pairs) {
    Automaton automaton = program.automaton();
    Prices prices = program.prices();
    return engine(
        program,
        automaton,
        prices,
        "table",
        (lookout, meter) ->
            new TabulatedDeletes(automaton, prices, deleteCurve(program, meter), pairs, meter));
  }

  /** The paper's method, for a program with a gap function for deletes. */
  static Engine envelopes(Program program) {
    NestedAutomaton nested = new NestedAutomaton(program);
    Automaton automaton = nested.automaton();
    Prices prices = new Prices(automaton, program.costs());
    NestingTree nests = new NestingTree(nested, nest -> true);
    NestingTree loops = new NestingTree(nested, Nest::loop);
    return engine(
        program,
        automaton,
        prices,
        "envelopes",
        (lookout, meter) ->
            new EnvelopeDeletes(
                automaton, prices, nests, loops, deleteCurve(program, meter), lookout, meter));
  }

  private static GapCurve deleteCurve(Program program, Meter meter) {
    Gap gap = Objects.requireNonNull(program.costs().deleteGap());
    return new GapCurve(gap, program.budget(), meter);
  }

  private static Engine engine(
      Program program,
      Automaton automaton,
      Prices prices,
      String deleteMethod,
      BiFunction<Lookout, Meter, DeleteRuns> deletes) {
    int[] resting = InsertRuns.restingStates(automaton, prices);
    Frontier frontier = new Frontier(automaton, program.costs().mostDeletes(program.budget()));
    Gap gap = program.costs().insertGap();
    return new Engine() {
      @Override
      public String name() {
        String insertMethod = isAffineOrAbsent(gap) ? "affine" : "envelopes";
        return "gaps (inserts: " + insertMethod + ", deletes: " + deleteMethod + ")";
      }

      @Override
      public Scanner newScanner(Meter meter) {
        Pairings pairings = new Pairings(automaton, prices, program.alphabet(), meter);
        InsertRuns inserts =
            gap == null || gap instanceof Gap.Affine
                ? new AffineInserts(resting, prices, meter)
                : new EnvelopeInserts(resting, new GapCurve(gap, program.budget(), meter), meter);
        Lookout lookout = new Lookout(automaton, meter);
        return new GapScanner(
            program,
            automaton,
            frontier,
            pairings,
            inserts,
            deletes.apply(lookout, meter),
            lookout,
            meter);
      }
    };
  }

  private static boolean isAffineOrAbsent(@Nullable Gap gap) {
    return gap == null || gap instanceof Gap.Affine;
  }
}
