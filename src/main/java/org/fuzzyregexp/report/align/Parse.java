package org.fuzzyregexp.report.align;

import java.util.List;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.Match;
import org.jspecify.annotations.Nullable;

/**
 * The edits and groups of an alignment from some vertex to the end of a match. It is built from
 * right to left, so the heads of its lists are leftmost. Only a fresh {@link #copy} is changed.
 */
final class Parse {
  /** A pass through a group over the text {@code [start, end)}. */
  record Occurrence(int group, int start, int end) {}

  /** A pass under way; its end is {@link #UNPAIRED} until it pairs a symbol. */
  record Pass(int group, int end) {}

  static final int UNPAIRED = -1;

  private static final int OWN_BYTES = 80;

  /** The reported size of each group so far, from group 1. */
  int[] footprint;

  /** The sum of the footprint. */
  long extent;

  /** Equal for two parses at a vertex if the same groups can still grow; see {@link LastParses}. */
  long progress;

  /** The passes that will be reported and are under way, innermost first. */
  @Nullable SharedList<Pass> passes;

  /** The start of the leftmost symbol that was paired inside one of them. */
  int leftmostPaired;

  @Nullable SharedList<Edit> edits;

  /** How many of the edits are inserts or deletes at an end of the match. */
  int raggedEdits;

  long occurrenceCount;

  /** Only the leftmost occurrences are listed, so two batches of them are enough. */
  private @Nullable SharedList<Occurrence> batch;

  private @Nullable SharedList<Occurrence> batchBefore;

  Parse(int[] footprint) {
    this.footprint = footprint;
  }

  /** A shallow copy: the footprint must be replaced, not changed. */
  Parse copy() {
    Parse copy = new Parse(footprint);
    copy.extent = extent;
    copy.progress = progress;
    copy.passes = passes;
    copy.leftmostPaired = leftmostPaired;
    copy.edits = edits;
    copy.raggedEdits = raggedEdits;
    copy.occurrenceCount = occurrenceCount;
    copy.batch = batch;
    copy.batchBefore = batchBefore;
    return copy;
  }

  void add(Occurrence occurrence) {
    if (SharedList.size(batch) == Match.MAX_GROUPS) {
      batchBefore = batch;
      batch = null;
    }
    batch = new SharedList<>(occurrence, batch);
    occurrenceCount++;
  }

  /** The first {@link Match#MAX_GROUPS} occurrences, in the order in which they open. */
  List<Occurrence> occurrences() {
    List<Occurrence> leftmost = SharedList.toList(batch);
    leftmost.addAll(SharedList.toList(batchBefore));
    return leftmost.subList(0, Math.min(leftmost.size(), Match.MAX_GROUPS));
  }

  /** The memory of this parse with its newest links, but not the edits and occurrences before. */
  long bytes() {
    long links = SharedList.size(passes) + 2L;
    return OWN_BYTES + (long) Integer.BYTES * footprint.length + SharedList.LINK_BYTES * links;
  }

  /** The edits and occurrences that a census has not met in another parse. */
  long countNewLinks(int census) {
    return (long) SharedList.countNew(edits, census)
        + SharedList.countNew(batch, census)
        + SharedList.countNew(batchBefore, census);
  }
}
