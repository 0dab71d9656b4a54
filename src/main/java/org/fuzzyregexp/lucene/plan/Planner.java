package org.fuzzyregexp.lucene.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.automaton.CapTotals;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Outline;
import org.fuzzyregexp.piece.Outliner;
import org.fuzzyregexp.piece.Slot;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Plan} of a pattern: cuts its {@link Outline} into pieces that are grams, and
 * prices them. Time is linear in the pattern. A long pattern gives a sample of its pieces, of which
 * each segment then reads the rarest.
 */
public final class Planner {
  private static final int MOST_PLACES = 4096;
  private static final int LEAST_PLACES_IN_A_RUN = 96;
  private static final int PLACES_PER_EDIT = 8;
  private static final int MOST_ALLOWANCE = 1024;
  private static final int MOST_UNITS_TRIED = 6;

  /** A finer unit makes the filter slower, so it must widen the margin by this factor. */
  private static final double GAIN_FOR_FINER_UNIT = 1.3;

  /** Short grams are dear to look up, so they are added only while pieces are scarce. */
  private static final int[][] LENGTHS_TO_TRY = {
    {Grams.LENGTH, Grams.BASES_LENGTH},
    {2, Grams.LENGTH, Grams.BASES_LENGTH},
    {1, 2, Grams.LENGTH, Grams.BASES_LENGTH}
  };

  /** Grams of bases for pieces that are too short for full ones. Each has 16 terms or more. */
  private static final int FEW_BASES = 6;

  private final Program program;
  private final boolean isDna;
  private final Meter meter;
  private final Outline<List<Slot>> outline;
  private final Charges charges;
  private final GramTable table;
  private final int narrowSlots;
  private final Map<Double, Integer> chargeCounts = new HashMap<>();

  /** How many parts of the pattern the outline offers, of which any one is enough. */
  private final int parts;

  private Planner(
      Program program, boolean isDna, Outline<List<Slot>> outline, int parts, Meter meter) {
    this.isDna = isDna;
    this.program = program;
    this.meter = meter;
    this.parts = parts;
    this.outline = outline;
    this.charges = new Charges(program, meter);
    this.table = new GramTable(charges, isDna);
    List<List<Slot>> runs = new ArrayList<>();
    outline.addRunsTo(runs);
    this.narrowSlots = runs.stream().mapToInt(this::countNarrow).sum();
  }

  /** The plan for the documents of a field of this format. */
  public static Plan plan(Program program, TextFormat format, Meter meter) {
    Node root = format.hasBlocks() ? EdgeSlots.mark(program.root()) : program.root();
    boolean isDna = program.pattern().strand() != null;
    Program counting = CapTotals.countingEachPart(program);
    return counting == null
        ? new Planner(program, isDna, Outliner.outline(root, meter), 1, meter)
            .bestPlan(format.hasBlocks())
        : new Planner(counting, isDna, Outliner.outlineByCaps(root, meter), 1, meter)
            .bestPlan(format.hasBlocks());
  }

  /** The plan for the cheapest of so many parts that every match has; see {@link BlockPlan}. */
  static Plan planParts(Program program, Node anyPart, int parts, Meter meter) {
    boolean isDna = program.pattern().strand() != null;
    return new Planner(program, isDna, Outliner.outline(anyPart, meter), parts, meter)
        .bestPlan(true);
  }

  private double budget() {
    return program.budget() / parts;
  }

  /** Nearly any sequence has all grams of three, so DNA does without them if it can. */
  private Plan bestPlan(boolean indexHasFewBases) {
    int[] full = {Grams.BASES_LENGTH};
    int[] withFew = {FEW_BASES, Grams.BASES_LENGTH};
    Plan ofBases = !isDna ? Plan.NONE : indexHasFewBases ? bestPlan(full, withFew) : bestPlan(full);
    return ofBases.filters() ? ofBases : bestPlan(LENGTHS_TO_TRY);
  }

  private Plan bestPlan(int[]... lengthsToTry) {
    Plan best = Plan.NONE;
    for (int i = 0; i < lengthsToTry.length && !best.hasPiecesToSpare(); i++) {
      Plan plan = plan(lengthsToTry[i]);
      // One gap breaks more short pieces than long ones, which can make them a loss.
      if (plan.filters() && (!best.filters() || plan.allowance() <= best.allowance())) {
        best = plan;
      }
    }
    return best;
  }

  private int countNarrow(List<Slot> run) {
    int count = 0;
    for (Slot slot : run) {
      count += table.isNarrow(slot) ? 1 : 0;
    }
    return count;
  }

  private Plan plan(int[] lengths) {
    chargeCounts.clear();
    double gapShare = charges.gapShare(lengths[0], narrowSlots);
    Outline<List<Piece>> pieces = outline.map(run -> cut(run, lengths, gapShare));
    Plan best = Plan.NONE;
    for (double unit : unitsToTry()) {
      meter.spend(16L * Math.min(narrowSlots, MOST_PLACES));
      Plan plan = new Plan(pieces, table.size(), budget(), unit);
      if (plan.filters() && plan.margin() > GAIN_FOR_FINER_UNIT * best.margin()) {
        best = plan;
      }
    }
    return best;
  }

  /** The commonest charges, highest first; if all pieces are required, one over the budget. */
  private List<Double> unitsToTry() {
    List<Double> units = new ArrayList<>();
    for (double charge : chargeCounts.keySet()) {
      if (Plan.allowance(budget(), charge) <= MOST_ALLOWANCE) {
        units.add(charge);
      }
    }
    units.sort(Comparator.comparing((Double charge) -> -chargeCounts.getOrDefault(charge, 0)));
    units = new ArrayList<>(units.subList(0, Math.min(units.size(), MOST_UNITS_TRIED)));
    units.sort(Comparator.reverseOrder());
    if (units.isEmpty()) {
      units.add(program.budget() + 1);
    }
    return units;
  }

  private List<Piece> cut(List<Slot> run, int[] lengths, double gapShare) {
    int stride = stride(run, gapShare);
    List<Piece> pieces = new ArrayList<>();
    int[] endedBy = new int[run.size() + 1];
    int narrowInARow = 0;
    int nextEnd = 0;
    for (int end = 1; end <= run.size(); end++) {
      meter.spend(4);
      narrowInARow = table.isNarrow(run.get(end - 1)) ? narrowInARow + 1 : 0;
      for (int i = 0; end >= nextEnd && i < lengths.length && lengths[i] <= narrowInARow; i++) {
        meter.spend(64);
        int start = end - lengths[i];
        List<Slot> slots = run.subList(start, end);
        Gram gram = table.find(slots);
        int lastEnd = charges.lastEndBefore(run, start);
        // Parts share the budget only by pieces that are apart from all of the part before.
        if (gram != null && (parts == 1 || lastEnd >= 0)) {
          double charge =
              charges.charge(slots, GramTable.acceptsCheapInserts(lengths[i]), gapShare);
          pieces.add(new Piece(gram, null, charge, lastEnd < 0 ? Piece.ALONE : endedBy[lastEnd]));
          Gram swapped = stride == 1 && lastEnd < start ? swappedGram(run, start, end) : null;
          if (swapped != null) {
            pieces.add(new Piece(gram, swapped, charge, endedBy[start]));
          }
          if (charge != Costs.NEVER) {
            chargeCounts.merge(charge, 1, Integer::sum);
          }
        }
      }
      endedBy[end] = pieces.size();
      if (endedBy[end] > endedBy[end - 1]) {
        nextEnd = end + stride;
      }
    }
    return pieces;
  }

  /**
   * What a swap across a piece's start makes of its gram, or null if that is of no use. A piece
   * that may have this form too is not broken by that swap, so it is apart from one that ends where
   * it starts. Gaps are priced for pieces with a symbol between them, and so rule this out.
   */
  private @Nullable Gram swappedGram(List<Slot> run, int start, int end) {
    if (end - start != Grams.LENGTH || start == 0 || program.costs().deleteGap() != null) {
      return null;
    }
    Slot before = run.get(start - 1);
    if (!table.isNarrow(before) || before.isExact() || run.get(start).isExact()) {
      return null;
    }
    return table.find(List.of(before, run.get(start + 1), run.get(start + 2)));
  }

  /** How far apart to take pieces, so that there are several times as many as edits can break. */
  private int stride(List<Slot> run, double gapShare) {
    double breakable = program.budget() / Math.min(charges.ordinaryEdit(), gapShare);
    double wanted = Math.max(LEAST_PLACES_IN_A_RUN, PLACES_PER_EDIT * (breakable + 1));
    return Math.max((int) (countNarrow(run) / wanted), 1 + narrowSlots / MOST_PLACES);
  }
}
