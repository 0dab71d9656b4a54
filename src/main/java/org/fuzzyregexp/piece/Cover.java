package org.fuzzyregexp.piece;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Cuts a pattern into long pieces of which every match holds at least one whole: on each path
 * through the outline, lacking them all would be over the budget.
 */
public final class Cover {
  /** Strings from prose recur in it as often as random ones do over an alphabet of this size. */
  public static final int LETTERS_OF_PROSE = 8;

  private static final int SHORTEST_PIECE = 3;
  private static final int LONGEST_PIECE = 24;

  private static final int LARGEST_CLASS = 12;

  private final Program program;
  private final Charges charges;
  private final Meter meter;
  private final int length;

  private final double gapShare;
  private final int largestClass;
  private final List<Cut> cuts = new ArrayList<>();

  /** The slots {@code [start, end)} of a run. */
  public record Cut(List<Slot> run, int start, int end) {}

  private Cover(Program program, Charges charges, int length, int largestClass, Meter meter) {
    this.largestClass = largestClass;
    this.program = program;
    this.charges = charges;
    this.meter = meter;
    this.length = length;

    this.gapShare = charges.gapShare(length, program.automaton().size());
  }

  /** The cover whose shortest piece is longest, as the symbols each accepts; empty if none. */
  public static List<CodePointSet[]> of(Program program, Charges charges, Meter meter) {
    return of(program, charges, SHORTEST_PIECE, meter);
  }

  /** As the other {@code of}, but also empty if a piece would have fewer symbols than given. */
  public static List<CodePointSet[]> of(
      Program program, Charges charges, int shortest, Meter meter) {
    return cuts(
            program,
            charges,
            Math.max(SHORTEST_PIECE, shortest),
            LONGEST_PIECE,
            LARGEST_CLASS,
            meter)
        .stream()
        .map(cut -> cut.run.subList(cut.start, cut.end).stream().map(charges::accepts).toList())
        .distinct()
        .map(piece -> piece.toArray(CodePointSet[]::new))
        .toList();
  }

  /**
   * The places of the pieces of such a cover; empty if there is none. Each cheapest alignment of a
   * match has one of them without an edit, look-alikes apart.
   *
   * @param shortest no piece has fewer slots
   * @param longEnough a length beyond which pieces need not grow
   * @param largestClass no slot of a piece accepts more symbols
   */
  public static List<Cut> cuts(
      Program program,
      Charges charges,
      int shortest,
      int longEnough,
      int largestClass,
      Meter meter) {
    int longest = Math.min(longEnough, program.pattern().root().shortest() / fewestPieces(program));
    if (longest < shortest) {
      return List.of();
    }
    Outline<List<Slot>> outline = Outliner.outline(program.pattern().root(), meter);
    for (int length = longest; length >= shortest; length--) {
      Cover cover = new Cover(program, charges, length, largestClass, meter);
      if (cover.suffices(outline.walk(0.0, cover::cut, Math::min))) {
        return cover.cuts;
      }
    }
    return List.of();
  }

  /** A cover has at least so many pieces on each path, since an edit can break any one. */
  private static int fewestPieces(Program program) {
    if (program.has(Feature.EXACT_PARTS) || program.has(Feature.CAPS)) {
      return 1;
    }
    double edit = Math.min(program.costs().substitute(), program.costs().delete());
    return 1 + (int) Math.min(Integer.MAX_VALUE - 1, program.budget() / edit);
  }

  /** Leaves room for the rounding of a sum that an engine adds up in another order. */
  private boolean suffices(double charged) {
    return !program.affords(charged * (1 - 1e-12));
  }

  /** Takes pieces from a run while more are needed, and returns the new total charge. */
  private double cut(double before, List<Slot> run) {
    double charged = before;
    int lastEnd = 0;
    for (int start = requiredStart(run);
        start + length <= run.size() && !suffices(charged);
        start++) {
      boolean apart = charged == 0 || charges.lastEndBefore(run, start) >= lastEnd;
      int room = apart ? narrowFrom(run, start) : 0;
      if (room >= length) {
        // What is too little for another piece makes this one rarer, unless it makes it cheaper.
        List<Slot> plain = run.subList(start, start + length);
        List<Slot> longer = run.subList(start, start + room);
        List<Slot> piece = room < 2 * length && charge(longer) == charge(plain) ? longer : plain;
        charged += charge(piece);
        cuts.add(new Cut(run, start, start + piece.size()));
        lastEnd = start + piece.size();
      }
    }
    return charged;
  }

  /** Where a piece starts that no match can lack, and that is so enough alone; else zero. */
  private int requiredStart(List<Slot> run) {
    meter.spend(run.size());
    for (int start = 0; start + length <= run.size(); start++) {
      if (run.get(start).isExact()
          && narrowFrom(run, start) >= length
          && charge(run.subList(start, start + length)) == Costs.NEVER) {
        return start;
      }
    }
    return 0;
  }

  private double charge(List<Slot> piece) {
    return charges.charge(piece, false, gapShare);
  }

  private int narrowFrom(List<Slot> run, int start) {
    int end = start;
    while (end < Math.min(run.size(), start + 2 * length) && isNarrow(run.get(end))) {
      end++;
    }
    meter.spend(8L * (end - start + 1));
    return end - start;
  }

  private boolean isNarrow(Slot slot) {
    return !slot.set().isEmpty() && charges.accepts(slot).size() <= largestClass;
  }
}
