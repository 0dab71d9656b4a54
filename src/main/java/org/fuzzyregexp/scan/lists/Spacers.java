package org.fuzzyregexp.scan.lists;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Cover.Cut;
import org.fuzzyregexp.piece.Slot;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Where swaps are allowed, a cover leaves a slot between its pieces, so that no swap breaks two.
 * That makes the pieces of a phrase short and common. But a piece can take in that <em>spacer</em>
 * if it also accepts the following symbol there: a swap of those two then breaks only the next
 * piece.
 */
final class Spacers {
  private Spacers() {}

  /**
   * The piece with its spacer, in a run of its own that has just its neighbours; or the piece as it
   * is, where the longer one would be cheaper to break.
   */
  static Cut addedTo(Cut piece, Program program, Charges charges, int largestClass) {
    List<Slot> run = piece.run();
    int spacer = piece.end();
    // A run of deletes is priced for pieces that have a symbol between them.
    if (program.costs().deleteGap() != null
        || spacer + 1 >= run.size()
        || charges.lastEndBefore(run, spacer + 1) != spacer) {
      return piece;
    }
    CodePointSet either =
        charges.accepts(run.get(spacer)).union(charges.accepts(run.get(spacer + 1)));
    Slot swappable = new Slot(either, run.get(spacer).exactPart());
    if (charges.accepts(swappable).size() > largestClass
        || charge(run.subList(piece.start(), spacer + 1), charges)
            != charge(run.subList(piece.start(), spacer), charges)) {
      return piece;
    }
    int first = Math.max(0, piece.start() - Neighbours.MOST);
    List<Slot> own =
        new ArrayList<>(run.subList(first, Math.min(run.size(), spacer + 1 + Neighbours.MOST)));
    own.set(spacer - first, swappable);
    return new Cut(own, piece.start() - first, spacer + 1 - first);
  }

  private static double charge(List<Slot> piece, Charges charges) {
    return charges.charge(piece, false, Costs.NEVER);
  }
}
