package org.fuzzyregexp.report.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.fuzzyregexp.report.select.GradeTracker.GradeNote;
import org.fuzzyregexp.report.select.GradeTracker.PathEnds;
import org.fuzzyregexp.report.sweep.ColumnCache;
import org.fuzzyregexp.report.sweep.ColumnCache.Known;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.jspecify.annotations.Nullable;

/**
 * Candidates for rankings in which a dearer match can win: the paper's longest match within the
 * budget (3.2).
 *
 * <p>A grade depends on the cheapest alignments of the span itself, so paths from different ends
 * must not compete. Each end has its own column, a track. Two tracks with equal columns go on
 * alike, and the one from the nearer end, whose matches are shorter, is dropped. So the number of
 * tracks depends on the pattern and the budget but not on the text, and the time stays linear.
 * Columns recur, so most steps are look-ups in a {@link ColumnCache}.
 */
final class AffordableCandidates implements CandidateSource {
  /** The paths from one end. Their notes have no origin, so that tracks can be equal. */
  private static final class Track {
    final int end;

    /** Null before the first step. */
    @Nullable Known<GradeNote> column;

    Track(int end) {
      this.end = end;
    }
  }

  private final MeasuredText text;
  private final BitSet ends;
  private final boolean essentialOnly;
  private final ColumnCache<GradeNote> columns;

  /** Farthest end first. */
  private final List<Track> tracks = new ArrayList<>();

  /** With {@code essentialOnly}, it passes over other matches, which saves most tracks. */
  AffordableCandidates(SweepInput input, BitSet ends, boolean essentialOnly) {
    GradeTracker grades = new GradeTracker(input, true);
    this.text = input.text();
    this.ends = ends;
    this.essentialOnly = essentialOnly;
    this.columns =
        new ColumnCache<>(
            input,
            grades,
            grades.begin(0),
            note -> !essentialOnly || note.ends() != PathEnds.RAGGED);
  }

  @Override
  public void find(int from, int firstEnd, int to, Consumer<Candidate> sink) {
    tracks.clear();
    int position = ends.previousSetBit(to);
    while (position >= firstEnd || (position > from && !tracks.isEmpty())) {
      if (position >= firstEnd && ends.get(position)) {
        tracks.add(new Track(position));
      }
      int after = position;
      position -= Character.charCount(text.string().codePointBefore(position));
      advance(after, position, sink);
      position = tracks.isEmpty() ? ends.previousSetBit(position) : position;
    }
  }

  /** Moves every track back over the symbol between two offsets. */
  private void advance(int after, int start, Consumer<Candidate> sink) {
    boolean alone = tracks.size() == 1;
    if (!alone) {
      columns.moveTo(after);
    }
    int kept = 0;
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      Known<GradeNote> column =
          alone ? columns.stepAlone(track.column, after) : columns.step(track.column);
      if (column != null) {
        track.column = column;
        tracks.set(kept++, track);
        if (!column.complete().isEmpty()) {
          collect(start, track.end, column, sink);
        }
      }
    }
    while (tracks.size() > kept) {
      tracks.remove(tracks.size() - 1);
    }
  }

  private void collect(int start, int end, Known<GradeNote> column, Consumer<Candidate> sink) {
    for (GradeNote note : column.complete()) {
      if (note.grade() != Grade.OTHER || !essentialOnly) {
        sink.accept(
            new Candidate(start, end, text.length(start, end), column.cost(), note.grade()));
      }
    }
  }

  @Override
  public void close() {
    columns.close();
  }
}
