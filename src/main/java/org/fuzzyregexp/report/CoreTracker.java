package org.fuzzyregexp.report;

import static org.fuzzyregexp.cost.Costs.TOLERANCE;

import org.fuzzyregexp.automaton.Automaton;
import org.jspecify.annotations.Nullable;

/**
 * Finds a match's core: the text of the highest-scoring run of steps in any cheapest alignment.
 * This is the paper's "significant portion of an essential match" (3.1.2), as a maximum-sum search
 * along every cheapest path at once, in one backward sweep.
 */
final class CoreTracker implements Tracker<CoreTracker.Note> {
  private static final double NO_RUN = Double.NEGATIVE_INFINITY;

  /** A finished run of steps over the text {@code [start, end)}. */
  private record Run(double score, int start, int end) {}

  /**
   * The best runs on the paths to a vertex. Each part may come from a different path.
   *
   * @param finished the best finished run
   * @param score the best score of a run that reaches this vertex and has read text
   * @param end where the text of that run ends
   * @param textlessScore the best score of a run that reaches this vertex by deletes alone
   * @param inserting whether an insert now would go on with a run under a gap function
   */
  record Note(Run finished, double score, int end, double textlessScore, boolean inserting) {}

  private final Subject subject;
  private final double chanceRate;
  private final Automaton automaton;
  private final boolean insertsInRuns;

  private CoreTracker(Job job) {
    this.subject = job.subject();
    this.chanceRate = job.chanceRate();
    this.automaton = job.program().automaton();
    this.insertsInRuns = job.program().costs().insertGap() != null;
  }

  /** The core of a match, which is all of it if no run scores above zero. */
  static Span core(Job job, Candidate match) {
    CoreTracker tracker = new CoreTracker(job);
    Run best = new Run(NO_RUN, match.start(), match.end());
    Note begin = new Note(best, NO_RUN, match.end(), NO_RUN, false);
    try (Sweep<Note> sweep = Sweep.backward(job, match.cost(), tracker)) {
      for (Note note : sweep.across(match.end(), match.start(), begin)) {
        Run run = tracker.finish(note, match.start());
        best = tracker.beats(run, best) ? run : best;
      }
      return new Span(best.start, best.end);
    }
  }

  @Override
  public Note extend(Note note, Step step) {
    // Runs begin and end only between steps. Where a gap function is linear, a sweep may cut a run
    // of inserts in two at no cost, but it is still one step.
    boolean inserting = insertsInRuns && step.kind == Step.Kind.INSERT;
    boolean begins = step.begins && !(inserting && note.inserting);
    Run finished = begins ? finish(note, step.from) : note.finished;
    double textless = begins ? Math.max(note.textlessScore, 0) : note.textlessScore;
    double gain = step.score(chanceRate);
    if (step.kind == Step.Kind.DELETE) {
      return new Note(finished, note.score + gain, note.end, textless + gain, false);
    }
    return note.score > textless + TOLERANCE
        ? new Note(finished, note.score + gain, note.end, NO_RUN, inserting)
        : new Note(finished, textless + gain, step.from, NO_RUN, inserting);
  }

  @Override
  public Note cross(Note note, int state) {
    return note.inserting && automaton.kind(state) == Automaton.Kind.ANCHOR
        ? new Note(note.finished, note.score, note.end, note.textlessScore, false)
        : note;
  }

  @Override
  public @Nullable Note merge(Note first, Note second) {
    if (first.inserting != second.inserting) {
      return null;
    }
    boolean finished = beats(second.finished, first.finished);
    boolean running = runsBetter(second, first);
    boolean textless = second.textlessScore > first.textlessScore + TOLERANCE;
    if (!finished && !running && !textless) {
      return first;
    }
    return new Note(
        (finished ? second : first).finished,
        (running ? second : first).score,
        (running ? second : first).end,
        (textless ? second : first).textlessScore,
        first.inserting);
  }

  /** The best finished run, if the one under way may finish at this offset. */
  private Run finish(Note note, int start) {
    if (note.score <= TOLERANCE) {
      return note.finished;
    }
    Run run = new Run(note.score, start, note.end);
    return beats(run, note.finished) ? run : note.finished;
  }

  private static boolean runsBetter(Note note, Note other) {
    return note.score > other.score + TOLERANCE
        || (note.score >= other.score - TOLERANCE && note.end < other.end);
  }

  /** Higher score, then shorter, then further left. */
  private boolean beats(Run run, Run other) {
    if (run.score > other.score + TOLERANCE || other.score > run.score + TOLERANCE) {
      return run.score > other.score;
    }
    int longer = subject.length(run.start, run.end) - subject.length(other.start, other.end);
    return longer < 0 || (longer == 0 && run.start < other.start);
  }
}
