package org.fuzzyregexp.scan.bases;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Reports where a primer may <em>start</em>, at no cost, and perhaps other offsets. Two bits of an
 * ASCII byte, its <em>code</em>, tell A, C, G and T apart in either case, with U as T. Any other
 * byte passes for the base whose code it has, which can only hide a mismatch.
 */
public final class MismatchScreen implements Engine {
  private static final Set<Feature> ACCEPTS =
      Set.of(Feature.CASE_FOLDING, Feature.CLASSES, Feature.CHOICES, Feature.WEIGHTS);

  private static final int MOST_BRANCHES = 4;

  /** The string engines skip most of the text for a longer pattern. */
  private static final int LONGEST_PRIMER = 63;

  /** Random bases must seldom pass: a primer needs so many bits, and more for each mismatch. */
  private static final int FEWEST_BITS = 12;

  private static final int BITS_PER_MISMATCH = 5;

  private static final CodePointSet BASES = CodePointSet.of("acgtuACGTU".chars().toArray());

  /** For each branch and each of its first positions, a bit for each code that matches there. */
  private final int[][] primers;

  private final int mismatches;

  private MismatchScreen(int[][] primers, int mismatches) {
    this.primers = primers;
    this.mismatches = mismatches;
  }

  /** The screen for a simplified program, or null if it is not a few rows of bases. */
  public static @Nullable MismatchScreen of(Program program) {
    Costs costs = program.costs();
    double mismatches = Math.floor((program.budget() + 2 * Costs.TOLERANCE) / costs.substitute());
    if (!program.usesOnly(ACCEPTS)
        || program.affords(Math.min(costs.insert(), costs.delete()))
        || mismatches > MismatchScanner.MOST_MISMATCHES
        || program.root().longest() > LONGEST_PRIMER
        || (program.root() instanceof Node.Choice choice
            && choice.children().size() > MOST_BRANCHES)) {
      return null;
    }
    List<int[]> primers = new ArrayList<>();
    for (Node branch :
        program.root() instanceof Node.Choice choice
            ? choice.children()
            : List.of(program.root())) {
      int[] primer = codesOf(branch.items());
      if (primer == null || bits(primer) < FEWEST_BITS + BITS_PER_MISMATCH * mismatches) {
        return null;
      }
      primers.add(primer);
    }
    return new MismatchScreen(primers.toArray(int[][]::new), (int) mismatches);
  }

  private static int @Nullable [] codesOf(List<Node> items) {
    int[] codes = new int[Math.min(items.size(), MismatchScanner.MOST_POSITIONS)];
    for (int position = 0; position < codes.length; position++) {
      if (!(items.get(position) instanceof Node.Symbol symbol)
          || BASES.stream().noneMatch(symbol.set()::contains)) {
        return null;
      }
      for (int ascii = 0; ascii < 0x80; ascii++) {
        codes[position] |= symbol.set().contains(ascii) ? 1 << ((ascii >> 1) & 3) : 0;
      }
    }
    return codes;
  }

  /** How much the primer tells, rounded down: two bits for one code, and one for two. */
  private static int bits(int[] primer) {
    int bits = 0;
    for (int codes : primer) {
      bits += Math.max(0, 3 - Integer.bitCount(codes));
    }
    return bits;
  }

  @Override
  public String name() {
    return "mismatches of bases";
  }

  @Override
  public double nanosPerByte() {
    return 0.2 + 0.15 * primers.length;
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new MismatchScanner(primers, mismatches, meter);
  }
}
