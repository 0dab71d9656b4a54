package org.fuzzyregexp.report.assemble;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.report.sweep.Checkpoints;
import org.fuzzyregexp.report.sweep.Edge;
import org.fuzzyregexp.report.sweep.PathColumn;
import org.fuzzyregexp.report.sweep.Sweep;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.report.sweep.Tracker;

/**
 * Finds every symbol that lies in some match (sections 2.2 and 3.2 of the paper): one that a
 * forward path has just read, where the cheapest backward path from there completes it within the
 * budget. O(PN) time for each level of {@link Checkpoints}.
 */
public final class Coverage {
  /** Coverage needs only costs, so every path has the same note. */
  private enum CostOnly implements Tracker<CostOnly> {
    NOTE;

    @Override
    public CostOnly extend(CostOnly note, Edge edge) {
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

  private Coverage(SweepInput input, Sweep<CostOnly> forward) {
    this.text = input.text().string();
    this.startState = input.program().automaton().start();
    this.forward = forward;
  }

  /** The first maximal runs: one more than a report lists, if there are that many. */
  public static List<Span> runs(SweepInput input, BitSet ends, long allowance) {
    CostOnly note = CostOnly.NOTE;
    try (Sweep<CostOnly> forward = Sweep.forward(input, input.program().budget(), note);
        Checkpoints<CostOnly> backward = new Checkpoints<>(input, ends, note, note, allowance)) {
      Coverage coverage = new Coverage(input, forward);
      backward.replay(coverage::visit);
      coverage.endRun(forward.position());
      return coverage.runs;
    }
  }

  private boolean visit(int position, PathColumn<CostOnly> backward) {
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

  private boolean isStartOfMatch(PathColumn<CostOnly> backward) {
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
