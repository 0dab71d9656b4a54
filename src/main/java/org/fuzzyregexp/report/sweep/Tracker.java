package org.fuzzyregexp.report.sweep;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link Sweep} remembers about the cheapest paths to a vertex, besides their cost. Each
 * recurrence of the paper is one tracker.
 *
 * @param <N> an immutable note on a path
 */
public interface Tracker<N> {
  /** The note for a path that goes on by one edge. */
  N extend(N note, Edge edge);

  /** The note for a path that crosses a state that reads nothing. */
  default N cross(N note, int state) {
    return note;
  }

  /**
   * One note that serves for two equally cheap paths, whatever follows, or null if both must be
   * kept. It must be {@code first} itself if {@code second} adds nothing to it.
   */
  @Nullable N merge(N first, N second);

  /** Equal for two notes of which each serves for the other. */
  default int hash(N note) {
    return 0;
  }

  /** A bound on the note's memory, without what {@link #sharedBytes} counts. */
  default long bytes(N note) {
    return 48;
  }

  /** A bound on the memory that the notes of a finished column keep alive between them. */
  default long sharedBytes(PathColumn<N> column) {
    return 0;
  }
}
