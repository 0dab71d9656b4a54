package org.fuzzyregexp.piece;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;

/**
 * What it costs a match to lack a <em>piece</em>, which is some neighbouring slots of a run.
 *
 * <p>The invariant that every filter rests on: for pieces of one word that are {@linkplain
 * #lastEndBefore apart}, the charges of those that the text lacks add up to no more than the cost
 * of the match. An edit that can break several pieces has its cost divided among them. An edit that
 * is cheaper than the ordinary ones is not charged where it can be {@linkplain #accepts accepted}
 * as part of the piece.
 */
public final class Charges {
  private static final int MOST_CHEAP_INSERTS = 4;

  private final Program program;
  private final Costs costs;
  private final Meter meter;
  private final double ordinaryEdit;
  private final boolean needsSpacer;
  private final double swap;
  private final CodePointSet cheapInserts;
  private final double anyInsert;
  private final double otherInsert;
  private final Map<CodePointSet, Editable> bySet = new HashMap<>();

  /** A symbol with its look-alikes, and the lowest cost of any other substitute or a delete. */
  private record Editable(CodePointSet accepted, double cheapestEdit) {}

  public Charges(Program program, Meter meter) {
    this.program = program;
    this.costs = program.costs();
    this.meter = meter;
    ordinaryEdit = costs.ordinaryEdit();

    // A swap across the border of two pieces breaks both: halve its cost, or keep them apart.
    double transpose = ifAffordable(costs.transpose());
    needsSpacer = transpose / 2 < ordinaryEdit;
    swap = needsSpacer ? transpose : transpose / 2;

    CodePointSet.Builder cheap = new CodePointSet.Builder();
    double any = costs.insert();
    double other = costs.insert();
    for (Pair pair : costs.pairs()) {
      if (pair.isInsert()) {
        any = Math.min(any, pair.cost());
        if (isCheap(pair)) {
          cheap.add(pair.text(), pair.text());
        } else {
          other = Math.min(other, pair.cost());
        }
      }
    }
    CodePointSet allCheap = cheap.build();
    boolean few = allCheap.size() <= MOST_CHEAP_INSERTS;
    cheapInserts = few ? allCheap : CodePointSet.of();
    anyInsert = any;
    otherInsert = few ? other : any;
  }

  private double ifAffordable(double cost) {
    return program.affords(cost) ? cost : Costs.NEVER;
  }

  private boolean isCheap(Pair pair) {
    return costs.isCheap(pair) && program.affords(pair.cost());
  }

  /** The cheapest of the default substitute, insert and delete. */
  public double ordinaryEdit() {
    return ordinaryEdit;
  }

  /** The text symbols that leave a piece whole at this slot: its own, and cheap look-alikes. */
  public CodePointSet accepts(Slot slot) {
    return slot.isExact() || costs.pairs().isEmpty() ? slot.set() : editable(slot.set()).accepted;
  }

  /** The few symbols, if any, that are so cheap to insert that a piece had better accept them. */
  public CodePointSet cheapInserts() {
    return cheapInserts;
  }

  /**
   * The latest end of a piece that is apart from one that starts here. Negative if not even the
   * pieces of earlier runs are known to be.
   */
  public int lastEndBefore(List<Slot> run, int start) {
    if (!needsSpacer) {
      return start;
    }
    int spacer = start - 1;
    while (spacer >= 0 && run.get(spacer).isUnknown()) {
      spacer--;
    }
    return spacer;
  }

  /**
   * The charge for lacking a piece, or {@link Costs#NEVER} if no match can.
   *
   * @param acceptsCheapInserts whether the piece counts as whole with {@link #cheapInserts} inside
   * @param gapShare from {@link #gapShare}
   */
  public double charge(List<Slot> piece, boolean acceptsCheapInserts, double gapShare) {
    double charge = Costs.NEVER;
    for (int i = 0; i < piece.size(); i++) {
      Slot slot = piece.get(i);
      if (!slot.isExact()) {
        charge = Math.min(charge, editable(slot.set()).cheapestEdit);
        charge = Math.min(charge, Math.min(swap, gapShare));
      }
      if (i > 0 && piece.get(i - 1).allowsInsertBefore(slot)) {
        charge = Math.min(charge, acceptsCheapInserts ? otherInsert : anyInsert);
      }
    }
    return ifAffordable(charge);
  }

  /**
   * The least that a run of deletes pays for each piece that it breaks. To break several it must
   * take one symbol of the first and of the last, and all of those between.
   */
  public double gapShare(int shortestPiece, int mostPieces) {
    Gap gap = costs.deleteGap();
    double share = Costs.NEVER;
    for (int broken = 2; gap != null && broken <= mostPieces; broken++) {
      int deleted = 2 + (broken - 2) * shortestPiece + (needsSpacer ? broken - 1 : 0);
      if (!program.affords(gap.cost(deleted))) {
        break;
      }
      share = Math.min(share, gap.cost(deleted) / broken);
      meter.spend(8);
    }
    return share;
  }

  private Editable editable(CodePointSet set) {
    return bySet.computeIfAbsent(set, this::price);
  }

  private Editable price(CodePointSet set) {
    meter.spend(set.rangeCount() + 2L * costs.pairs().size());
    CodePointSet.Builder accepted = new CodePointSet.Builder().add(set);
    double cheapest = Math.min(costs.substitute(), costs.delete());
    for (Pair pair : costs.pairs()) {
      if (pair.isInsert() || !set.contains(pair.pattern())) {
        continue;
      }
      if (!pair.isDelete() && isCheap(pair)) {
        accepted.add(pair.text(), pair.text());
      } else {
        cheapest = Math.min(cheapest, pair.cost());
      }
    }
    return new Editable(accepted.build(), cheapest);
  }
}
