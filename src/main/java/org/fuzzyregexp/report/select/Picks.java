package org.fuzzyregexp.report.select;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.ReportOptions;
import org.jspecify.annotations.Nullable;

/**
 * The matches that have been picked, and the room that they leave for more. No pick lies in
 * another, so both their starts and their ends ascend.
 */
final class Picks implements AutoCloseable {
  private static final int BYTES_PER_PICK = 128;

  /** Between two neighbouring picks, a further one must start and end within these, inclusive. */
  record Opening(int firstStart, int lastStart, int firstEnd, int lastEnd) {
    boolean admits(Candidate candidate) {
      return candidate.start() >= firstStart
          && candidate.end() >= firstEnd
          && candidate.end() <= lastEnd;
    }
  }

  private final ReportOptions options;
  private final int lastEnd;
  private final Reservation memory;
  private final NavigableMap<Integer, Candidate> all = new TreeMap<>();
  private final NavigableMap<Integer, Candidate> shown = new TreeMap<>();

  Picks(ReportOptions options, int lastEnd, Meter meter) {
    this.options = options;
    this.lastEnd = lastEnd;
    this.memory = new Reservation(meter);
  }

  /**
   * Adds the next in rank. Where picks may overlap, every true match has copies that are shifted by
   * an insert at one end and a delete at the other. So one of the lowest grade is not shown if it
   * overlaps an earlier pick.
   */
  void add(Candidate pick) {
    Candidate before = valueOf(all.lowerEntry(pick.start()));
    Candidate after = valueOf(all.higherEntry(pick.start()));
    boolean overlaps =
        (before != null && before.end() > pick.start())
            || (after != null && after.start() < pick.end());
    memory.cover((long) BYTES_PER_PICK * all.size());
    all.put(pick.start(), pick);
    if (!overlaps || pick.grade() != Grade.OTHER) {
      shown.put(pick.start(), pick);
    }
  }

  /** The room between the last pick that starts at or before an offset, and the next. */
  Opening openingAt(int offset) {
    Candidate before = valueOf(all.floorEntry(offset));
    Candidate after = valueOf(all.higherEntry(offset));
    boolean overlap = options.overlap();
    return new Opening(
        before == null ? 0 : overlap ? before.start() + 1 : before.end(),
        after == null ? lastEnd : after.start() - 1,
        before == null ? 0 : before.end() + 1,
        after == null ? lastEnd : overlap ? after.end() - 1 : after.start());
  }

  private static @Nullable Candidate valueOf(Map.@Nullable Entry<Integer, Candidate> entry) {
    return entry == null ? null : entry.getValue();
  }

  boolean isFull() {
    return shown.size() == options.maxMatches();
  }

  /** In text order. */
  Collection<Candidate> shown() {
    return shown.values();
  }

  @Override
  public void close() {
    memory.close();
  }
}
