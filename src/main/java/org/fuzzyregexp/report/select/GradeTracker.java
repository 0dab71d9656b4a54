package org.fuzzyregexp.report.select;

import static org.fuzzyregexp.cost.Costs.TOLERANCE;

import org.fuzzyregexp.report.sweep.Edge;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.report.sweep.Tracker;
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
public final class GradeTracker implements Tracker<GradeTracker.GradeNote> {
  /** A score that is sure to be above zero whenever it is looked at. */
  private static final double SAFE = Double.POSITIVE_INFINITY;

  /** The score of a path that cannot be significant. */
  private static final double LOST = Double.NEGATIVE_INFINITY;

  /** Whether a path's two ends are as an essential alignment's must be. */
  enum PathEnds {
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
  public record GradeNote(int origin, PathEnds ends, double score, double weakestSuffix) {
    public Grade grade() {
      if (ends != PathEnds.CLEAN) {
        return Grade.OTHER;
      }
      return weakestSuffix == SAFE ? Grade.SIGNIFICANT : Grade.ESSENTIAL;
    }
  }

  private final double chanceRate;
  private final int textLength;
  private final boolean prefersLong;

  /** Of two paths that are otherwise alike, it keeps the longer or the shorter. */
  public GradeTracker(SweepInput input, boolean prefersLong) {
    this.chanceRate = input.chanceRate();
    this.textLength = input.text().string().length();
    this.prefersLong = prefersLong;
  }

  /** The note for a path that begins at this offset. */
  public GradeNote begin(int origin) {
    double score = chanceRate > 0 ? 0 : LOST;
    return new GradeNote(origin, PathEnds.UNSTARTED, score, score);
  }

  @Override
  public GradeNote extend(GradeNote note, Edge edge) {
    if (note.ends == PathEnds.RAGGED) {
      return note;
    }
    // A delete at the value's edge stands for a pairing with the paper's sentinel.
    boolean deletes = edge.kind == Edge.Kind.DELETE;
    boolean unstarted = note.ends == PathEnds.UNSTARTED;
    if (unstarted && !edge.pairs() && !(deletes && edge.from == textLength)) {
      return new GradeNote(note.origin, PathEnds.RAGGED, LOST, LOST);
    }
    PathEnds ends = edge.pairs() || (deletes && edge.to == 0) ? PathEnds.CLEAN : PathEnds.OPEN;
    double score = LOST;
    double weakestSuffix = LOST;
    if (note.score != LOST && (note.score > TOLERANCE || unstarted || !edge.begins)) {
      double gain = edge.score(chanceRate);
      score = note.score + gain;
      weakestSuffix = (edge.begins ? Math.min(note.weakestSuffix, 0) : note.weakestSuffix) + gain;
      // The rest of the path cannot lose more than the spare budget, so a higher score is safe. So
      // is a suffix above zero, since each later edge of one step gains as much as the one before.
      score = score > edge.spare + 2 * TOLERANCE ? SAFE : score;
      weakestSuffix = weakestSuffix > TOLERANCE ? SAFE : weakestSuffix;
    }
    return ends == note.ends && score == note.score && weakestSuffix == note.weakestSuffix
        ? note
        : new GradeNote(note.origin, ends, score, weakestSuffix);
  }

  @Override
  public @Nullable GradeNote merge(GradeNote first, GradeNote second) {
    return covers(first, second) ? first : covers(second, first) ? second : null;
  }

  @Override
  public int hash(GradeNote note) {
    long scores = 31 * Math.round(note.score * 1e6) + Math.round(note.weakestSuffix * 1e6);
    return 31 * Long.hashCode(scores) + note.ends.name().hashCode();
  }

  private boolean covers(GradeNote note, GradeNote other) {
    if (prefersLong ? note.origin < other.origin : note.origin > other.origin) {
      return false;
    }
    if (other.ends == PathEnds.RAGGED) {
      return true;
    }
    return (note.ends == other.ends || (note.ends == PathEnds.CLEAN && other.ends == PathEnds.OPEN))
        && note.score >= other.score - TOLERANCE / 2
        && note.weakestSuffix >= other.weakestSuffix - TOLERANCE / 2;
  }
}
