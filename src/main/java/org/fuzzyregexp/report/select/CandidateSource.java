package org.fuzzyregexp.report.select;

import java.util.function.Consumer;

/** Finds the best-ranked match that begins at each offset, by one sweep from right to left. */
interface CandidateSource extends AutoCloseable {
  /**
   * Gives, for each offset in {@code [from, to)}, candidates that begin there and end in {@code
   * [firstEnd, to]}, which is above {@code from}. The best-ranked such match is among them.
   */
  void find(int from, int firstEnd, int to, Consumer<Candidate> sink);

  @Override
  void close();
}
