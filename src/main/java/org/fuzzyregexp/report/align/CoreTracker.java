package org.fuzzyregexp.report.align;

import static org.fuzzyregexp.cost.Costs.TOLERANCE;

import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.report.select.Candidate;
import org.fuzzyregexp.report.sweep.Edge;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.report.sweep.Sweep;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.report.sweep.Tracker;
import org.jspecify.annotations.Nullable;

/**
 * Finds a match's core: the text of the highest-scoring run of steps in any cheapest alignment.
 * This is the paper's "significant portion of an essential match" (3.1.2), as a maximum-sum search
 * along every cheapest path at once, in one backward sweep.
 */
final class CoreTracker implements Tracker<CoreTracker.CoreNote> {
  private static final double NO_RUN = Double.NEGATIVE_INFINITY;

  /** A finished run of steps over the text {@code [start, end)}. */
  private record ScoredRun(double score, int start, int end) {}

  /**
   * The best runs on the paths to a vertex. Each part may come from a different path.
   *
   * @param finished the best finished run
   * @param score the best score of a run that reaches this vertex and has read text
   * @param end where the text of that run ends
   * @param textlessScore the best score of a run that reaches this vertex by deletes alone
   * @param inserting whether an insert now would go on with a run under a gap function
   */
  record CoreNote(
      ScoredRun finished, double score, int end, double textlessScore, boolean inserting) {}

  private final MeasuredText text;
  private final double chanceRate;
  private final Automaton automaton;
  private final boolean insertsInRuns;

  private CoreTracker(SweepInput input) {
    this.text = input.text();
    this.chanceRate = input.chanceRate();
    this.automaton = input.program().automaton();
    this.insertsInRuns = input.program().costs().insertGap() != null;
  }

  /** The core of a match, which is all of it if no run scores above zero. */
  static Span core(SweepInput input, Candidate match) {
    CoreTracker tracker = new CoreTracker(input);
    ScoredRun best = new ScoredRun(NO_RUN, match.start(), match.end());
    CoreNote begin = new CoreNote(best, NO_RUN, match.end(), NO_RUN, false);
    try (Sweep<CoreNote> sweep = Sweep.backward(input, match.cost(), tracker)) {
      for (CoreNote note : sweep.across(match.end(), match.start(), begin)) {
        ScoredRun run = tracker.finish(note, match.start());
        best = tracker.beats(run, best) ? run : best;
      }
      return new Span(best.start, best.end);
    }
  }

  @Override
  public CoreNote extend(CoreNote note, Edge edge) {
    // Runs begin and end only between steps. Where a gap function is linear, a sweep may cut a run
    // of inserts in two at no cost, but it is still one step.
    boolean inserting = insertsInRuns && edge.kind == Edge.Kind.INSERT;
    boolean begins = edge.begins && !(inserting && note.inserting);
    ScoredRun finished = begins ? finish(note, edge.from) : note.finished;
    double textless = begins ? Math.max(note.textlessScore, 0) : note.textlessScore;
    double gain = edge.score(chanceRate);
    if (edge.kind == Edge.Kind.DELETE) {
      return new CoreNote(finished, note.score + gain, note.end, textless + gain, false);
    }
    return note.score > textless + TOLERANCE
        ? new CoreNote(finished, note.score + gain, note.end, NO_RUN, inserting)
        : new CoreNote(finished, textless + gain, edge.from, NO_RUN, inserting);
  }

  @Override
  public CoreNote cross(CoreNote note, int state) {
    return note.inserting && automaton.kind(state) == Automaton.Kind.ANCHOR
        ? new CoreNote(note.finished, note.score, note.end, note.textlessScore, false)
        : note;
  }

  @Override
  public @Nullable CoreNote merge(CoreNote first, CoreNote second) {
    if (first.inserting != second.inserting) {
      return null;
    }
    boolean finished = beats(second.finished, first.finished);
    boolean running = runsBetter(second, first);
    boolean textless = second.textlessScore > first.textlessScore + TOLERANCE;
    if (!finished && !running && !textless) {
      return first;
    }
    return new CoreNote(
        (finished ? second : first).finished,
        (running ? second : first).score,
        (running ? second : first).end,
        (textless ? second : first).textlessScore,
        first.inserting);
  }

  /** The best finished run, if the one under way may finish at this offset. */
  private ScoredRun finish(CoreNote note, int start) {
    if (note.score <= TOLERANCE) {
      return note.finished;
    }
    ScoredRun run = new ScoredRun(note.score, start, note.end);
    return beats(run, note.finished) ? run : note.finished;
  }

  private static boolean runsBetter(CoreNote note, CoreNote other) {
    return note.score > other.score + TOLERANCE
        || (note.score >= other.score - TOLERANCE && note.end < other.end);
  }

  /** Higher score, then shorter, then further left. */
  private boolean beats(ScoredRun run, ScoredRun other) {
    if (run.score > other.score + TOLERANCE || other.score > run.score + TOLERANCE) {
      return run.score > other.score;
    }
    int longer = text.length(run.start, run.end) - text.length(other.start, other.end);
    return longer < 0 || (longer == 0 && run.start < other.start);
  }
}
