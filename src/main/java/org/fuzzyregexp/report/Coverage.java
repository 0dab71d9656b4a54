package org.fuzzyregexp.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds every symbol that lies in some match (sections 2.2 and 3.2 of the paper): one that a
 * forward path has just read, where the cheapest backward path from there completes it within the
 * budget. O(PN) time for each level of {@link Checkpoints}.
 */
final class Coverage {
  /** Coverage needs only costs, so every path has the same note. */
  private enum CostOnly implements Tracker<CostOnly> {
    NOTE;

    @Override
    public CostOnly extend(CostOnly note, Step step) {
      return NOTE;
    }

    @Override
    public CostOnly merge(CostOnly first, CostOnly second) {
      return NOTE;
    }
  }

  private final String text;
  private final int startState;
  private final Sweep<CostOnly> forward;
  private final List<Span> runs = new ArrayList<>();

  /** Where the run that reaches the forward sweep's position began. */
  private int runStart;

  private Coverage(Job job, Sweep<CostOnly> forward) {
    this.text = job.subject().text();
    this.startState = job.program().automaton().start();
    this.forward = forward;
  }

  /** The first maximal runs: one more than a report lists, if there are that many. */
  static List<Span> runs(Job job, BitSet ends, long allowance) {
    CostOnly note = CostOnly.NOTE;
    try (Sweep<CostOnly> forward = Sweep.forward(job, job.program().budget(), note);
        Checkpoints<CostOnly> backward = new Checkpoints<>(job, ends, note, note, allowance)) {
      Coverage coverage = new Coverage(job, forward);
      backward.replay(coverage::visit);
      coverage.endRun(forward.position());
      return coverage.runs;
    }
  }

  private boolean visit(int position, Column<CostOnly> backward) {
    int last = forward.position();
    boolean covered = false;
    if (!forward.isEmpty() && position == last + Character.charCount(text.codePointAt(last))) {
      forward.read();
      covered = forward.meets(backward);
      forward.settle();
    }
    if (!covered) {
      // No match crosses the last symbol, so no forward path that did is of any use.
      endRun(last);
      runStart = position;
      forward.restart(position);
    }
    if (isStartOfMatch(backward)) {
      forward.begin(CostOnly.NOTE);
    }
    return runs.size() <= Report.MAX_COVERAGE_RUNS;
  }

  private boolean isStartOfMatch(Column<CostOnly> backward) {
    for (int cell = 0; cell < backward.size; cell++) {
      if (backward.states[cell] == startState) {
        return true;
      }
    }
    return false;
  }

  private void endRun(int end) {
    if (end > runStart) {
      runs.add(new Span(runStart, end));
    }
  }
}
