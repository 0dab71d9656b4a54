package org.fuzzyregexp.report.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.select.GradeTracker.GradeNote;
import org.fuzzyregexp.report.select.GradeTracker.PathEnds;
import org.fuzzyregexp.report.sweep.PathColumn;
import org.fuzzyregexp.report.sweep.PathColumnBuilder;
import org.fuzzyregexp.report.sweep.Sweep;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.jspecify.annotations.Nullable;

/**
 * Candidates for rankings in which a dearer match can win: the paper's longest match within the
 * budget (3.2).
 *
 * <p>A grade depends on the cheapest alignments of the span itself, so paths from different ends
 * must not compete. Each end has its own column, a strand. Two strands with equal columns go on
 * alike, and the one from the nearer end, whose matches are shorter, is dropped. So the number of
 * strands depends on the pattern and the budget but not on the text, and the time stays linear.
 */
final class AffordableCandidates implements CandidateSource {
  /** The paths from one end. Their notes have no origin, so that strands can be equal. */
  private static final class Strand {
    final int end;
    final PathColumn<GradeNote> column = new PathColumn<>(4);
    @Nullable Strand sameHash;

    Strand(int end) {
      this.end = end;
    }
  }

  private final SweepInput input;
  private final BitSet ends;
  private final boolean essentialOnly;
  private final GradeNote begin;
  private final Sweep<GradeNote> sweep;
  private final Reservation memory;

  /** Farthest end first. */
  private final List<Strand> strands = new ArrayList<>();

  private final Map<Integer, Strand> byHash = new HashMap<>();

  /** With {@code essentialOnly}, it passes over other matches, which saves most strands. */
  AffordableCandidates(SweepInput input, BitSet ends, boolean essentialOnly) {
    GradeTracker grades = new GradeTracker(input, true);
    this.input = input;
    this.ends = ends;
    this.essentialOnly = essentialOnly;
    this.begin = grades.begin(0);
    this.sweep = Sweep.backward(input, input.program().budget(), grades);
    this.memory = new Reservation(input.meter());
  }

  @Override
  public void find(int from, int firstEnd, int to, Consumer<Candidate> sink) {
    strands.clear();
    int position = ends.previousSetBit(to);
    while (position >= firstEnd || (position > from && !strands.isEmpty())) {
      if (position >= firstEnd && ends.get(position)) {
        sweep.restart(position);
        sweep.begin(begin);
        Strand strand = new Strand(position);
        strand.column.copy(sweep.column());
        strands.add(strand);
      }
      advance(position, sink);
      position = strands.isEmpty() ? ends.previousSetBit(position - 1) : sweep.position();
    }
  }

  /** Moves every strand over the symbol before the position. */
  private void advance(int position, Consumer<Candidate> sink) {
    byHash.clear();
    int kept = 0;
    long bytes = 0;
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = strands.get(i);
      sweep.read(strand.column, position);
      sweep.settle();
      if (isPromising() && (strands.size() == 1 || isFirstOfItsKind(strand))) {
        collect(strand.end, sink);
        strand.column.copy(sweep.column());
        strands.set(kept++, strand);
        bytes += 3 * strand.column.bytes();
        memory.cover(bytes);
      }
    }
    strands.subList(kept, strands.size()).clear();
  }

  private boolean isPromising() {
    PathColumn<GradeNote> column = sweep.column();
    for (int cell = 0; cell < column.size; cell++) {
      if (column.goesOn(cell) && !(essentialOnly && column.note(cell).ends() == PathEnds.RAGGED)) {
        return true;
      }
    }
    return false;
  }

  /** Whether no strand from a farther end has the column that the sweep now holds for this one. */
  private boolean isFirstOfItsKind(Strand strand) {
    PathColumn<GradeNote> column = sweep.column();
    int hash = 0;
    for (int cell = 0; cell < column.size; cell++) {
      if (column.goesOn(cell)) {
        long place = (column.states[cell] * 31L + column.runs[cell]) * 1_000_003;
        long mixed = (place + Math.round(column.costs[cell] * 1e6)) * 0x9E3779B97F4A7C15L;
        // The hashes are added up, so that the order of the cells does not matter.
        hash += Long.hashCode(mixed * (mixed >>> 32 | 1));
      }
    }
    Strand alike = byHash.get(hash);
    for (Strand other = alike; other != null; other = other.sameHash) {
      input.meter().spend(column.size);
      if (sweep.isSameAs(other.column)) {
        return false;
      }
    }
    strand.sameHash = alike;
    byHash.put(hash, strand);
    return true;
  }

  private void collect(int end, Consumer<Candidate> sink) {
    int start = sweep.position();
    for (int cell = sweep.firstComplete();
        cell != PathColumnBuilder.NONE;
        cell = sweep.nextComplete(cell)) {
      Grade grade = sweep.column().note(cell).grade();
      if (grade != Grade.OTHER || !essentialOnly) {
        int length = input.text().length(start, end);
        sink.accept(new Candidate(start, end, length, sweep.column().costs[cell], grade));
      }
    }
  }

  @Override
  public void close() {
    memory.close();
    sweep.close();
  }
}
