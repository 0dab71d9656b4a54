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
 * must not compete. Each end has its own column, a track. Two tracks with equal columns go on
 * alike, and the one from the nearer end, whose matches are shorter, is dropped. So the number of
 * tracks depends on the pattern and the budget but not on the text, and the time stays linear.
 */
final class AffordableCandidates implements CandidateSource {
  /** The paths from one end. Their notes have no origin, so that tracks can be equal. */
  private static final class Track {
    final int end;
    final PathColumn<GradeNote> column = new PathColumn<>(4);
    @Nullable Track sameHash;

    Track(int end) {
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
  private final List<Track> tracks = new ArrayList<>();

  private final Map<Integer, Track> byHash = new HashMap<>();

  /** With {@code essentialOnly}, it passes over other matches, which saves most tracks. */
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
    tracks.clear();
    int position = ends.previousSetBit(to);
    while (position >= firstEnd || (position > from && !tracks.isEmpty())) {
      if (position >= firstEnd && ends.get(position)) {
        sweep.restart(position);
        sweep.begin(begin);
        Track track = new Track(position);
        track.column.copy(sweep.column());
        tracks.add(track);
      }
      advance(position, sink);
      position = tracks.isEmpty() ? ends.previousSetBit(position - 1) : sweep.position();
    }
  }

  /** Moves every track over the symbol before the position. */
  private void advance(int position, Consumer<Candidate> sink) {
    byHash.clear();
    int kept = 0;
    long bytes = 0;
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      sweep.read(track.column, position);
      sweep.settle();
      if (isPromising() && (tracks.size() == 1 || isFirstOfItsKind(track))) {
        collect(track.end, sink);
        track.column.copy(sweep.column());
        tracks.set(kept++, track);
        bytes += 3 * track.column.bytes();
        memory.cover(bytes);
      }
    }
    tracks.subList(kept, tracks.size()).clear();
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

  /** Whether no track from a farther end has the column that the sweep now holds for this one. */
  private boolean isFirstOfItsKind(Track track) {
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
    Track alike = byHash.get(hash);
    for (Track other = alike; other != null; other = other.sameHash) {
      input.meter().spend(column.size);
      if (sweep.isSameAs(other.column)) {
        return false;
      }
    }
    track.sameHash = alike;
    byHash.put(hash, track);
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
