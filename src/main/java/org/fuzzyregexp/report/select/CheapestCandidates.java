package org.fuzzyregexp.report.select;

import java.util.BitSet;
import java.util.function.Consumer;
import org.fuzzyregexp.report.select.GradeTracker.GradeNote;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.report.sweep.PathColumnBuilder;
import org.fuzzyregexp.report.sweep.Sweep;
import org.fuzzyregexp.report.sweep.SweepInput;

/**
 * Candidates for rankings that put cost first. A path that is dearer than another at some vertex
 * then never wins, wherever it began, so all paths share one column: O(PN) time for P states and N
 * symbols. This is the paper's longest exact match (2.1) and longest cheapest match (3.2).
 */
final class CheapestCandidates implements CandidateSource {
  private final MeasuredText text;
  private final BitSet ends;
  private final GradeTracker grades;
  private final Sweep<GradeNote> sweep;

  /** Looks at the matches within the budget, all of which must end at one of {@code ends}. */
  CheapestCandidates(SweepInput input, BitSet ends, double budget, boolean prefersLong) {
    this.text = input.text();
    this.ends = ends;
    this.grades = new GradeTracker(input, prefersLong);
    this.sweep = Sweep.backward(input, budget, grades);
  }

  @Override
  public void find(int from, int firstEnd, int to, Consumer<Candidate> sink) {
    for (int end = ends.previousSetBit(to); end >= firstEnd; ) {
      sweep.restart(end);
      do {
        // Paths begin after the complete ones were collected, so no empty match hides another.
        if (sweep.position() >= firstEnd && ends.get(sweep.position())) {
          sweep.begin(grades.begin(sweep.position()));
        }
        sweep.read();
        sweep.settle();
        collect(sink);
      } while (sweep.position() > from && !sweep.isEmpty());
      end = ends.previousSetBit(sweep.position());
    }
  }

  private void collect(Consumer<Candidate> sink) {
    int start = sweep.position();
    for (int cell = sweep.firstComplete();
        cell != PathColumnBuilder.NONE;
        cell = sweep.nextComplete(cell)) {
      GradeNote note = sweep.column().note(cell);
      int length = text.length(start, note.origin());
      double cost = sweep.column().costs[cell];
      sink.accept(new Candidate(start, note.origin(), length, cost, note.grade()));
    }
  }

  @Override
  public void close() {
    sweep.close();
  }
}
