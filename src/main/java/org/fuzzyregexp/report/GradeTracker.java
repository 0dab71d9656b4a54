package org.fuzzyregexp.report;

import static org.fuzzyregexp.cost.Costs.TOLERANCE;

import org.jspecify.annotations.Nullable;

/**
 * Tracks where a backward path began and which grade it can still earn.
 *
 * <p>Essential alignments are lemma 3 of the paper. For significant ones, lemma 4 intersects a
 * forward and a backward pass, but two paths may cross there and neither be significant. Here each
 * path carries its own weakest suffix, which is exact and needs only one pass. Scores that no
 * longer matter are rounded up to {@link #SAFE}, so the number of different notes is bounded by the
 * budget and the rate, however long the match.
 */
final class GradeTracker implements Tracker<GradeTracker.Note> {
  /** A score that is sure to be above zero whenever it is looked at. */
  private static final double SAFE = Double.POSITIVE_INFINITY;

  /** The score of a path that cannot be significant. */
  private static final double LOST = Double.NEGATIVE_INFINITY;

  /** Whether a path's two ends are as an essential alignment's must be. */
  enum Ends {
    /** The first step is not, so no continuation is essential. */
    RAGGED,
    /** The first step is, the latest is not. */
    OPEN,
    CLEAN,
    /** There has been no step. */
    UNSTARTED
  }

  /**
   * What is known of a path. Prefix and suffix follow the sweep's direction.
   *
   * @param origin the text offset where the path began, which is the end of its match
   * @param score the score of the whole path, all of whose shorter prefixes scored above zero
   * @param weakestSuffix the lowest score of any suffix
   */
  record Note(int origin, Ends ends, double score, double weakestSuffix) {
    Grade grade() {
      if (ends != Ends.CLEAN) {
        return Grade.OTHER;
      }
      return weakestSuffix == SAFE ? Grade.SIGNIFICANT : Grade.ESSENTIAL;
    }
  }

  private final double chanceRate;
  private final int textLength;
  private final boolean prefersLong;

  /** Of two paths that are otherwise alike, it keeps the longer or the shorter. */
  GradeTracker(Job job, boolean prefersLong) {
    this.chanceRate = job.chanceRate();
    this.textLength = job.subject().text().length();
    this.prefersLong = prefersLong;
  }

  /** The note for a path that begins at this offset. */
  Note begin(int origin) {
    double score = chanceRate > 0 ? 0 : LOST;
    return new Note(origin, Ends.UNSTARTED, score, score);
  }

  @Override
  public Note extend(Note note, Step step) {
    if (note.ends == Ends.RAGGED) {
      return note;
    }
    // A delete at the value's edge stands for a pairing with the paper's sentinel.
    boolean deletes = step.kind == Step.Kind.DELETE;
    boolean unstarted = note.ends == Ends.UNSTARTED;
    if (unstarted && !step.pairs() && !(deletes && step.from == textLength)) {
      return new Note(note.origin, Ends.RAGGED, LOST, LOST);
    }
    Ends ends = step.pairs() || (deletes && step.to == 0) ? Ends.CLEAN : Ends.OPEN;
    double score = LOST;
    double weakestSuffix = LOST;
    if (note.score != LOST && (note.score > TOLERANCE || unstarted || !step.begins)) {
      double gain = step.score(chanceRate);
      score = note.score + gain;
      weakestSuffix = (step.begins ? Math.min(note.weakestSuffix, 0) : note.weakestSuffix) + gain;
      // No continuation loses more than the spare budget. Within one step gains never shrink.
      score = score > step.spare + 2 * TOLERANCE ? SAFE : score;
      weakestSuffix = weakestSuffix > TOLERANCE ? SAFE : weakestSuffix;
    }
    return ends == note.ends && score == note.score && weakestSuffix == note.weakestSuffix
        ? note
        : new Note(note.origin, ends, score, weakestSuffix);
  }

  @Override
  public @Nullable Note merge(Note first, Note second) {
    return covers(first, second) ? first : covers(second, first) ? second : null;
  }

  private boolean covers(Note note, Note other) {
    if (prefersLong ? note.origin < other.origin : note.origin > other.origin) {
      return false;
    }
    if (other.ends == Ends.RAGGED) {
      return true;
    }
    return (note.ends == other.ends || (note.ends == Ends.CLEAN && other.ends == Ends.OPEN))
        && note.score >= other.score - TOLERANCE / 2
        && note.weakestSuffix >= other.weakestSuffix - TOLERANCE / 2;
  }
}
