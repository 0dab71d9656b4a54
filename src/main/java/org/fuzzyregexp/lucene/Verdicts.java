package org.fuzzyregexp.lucene;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.jspecify.annotations.Nullable;

/** The costs of documents that a clause verified before it reached them. */
final class Verdicts {
  private static final int BYTES_PER_RUN = 64;

  /** So many unused verdicts are no sign yet that the clause skips most documents. */
  private static final int FORGIVEN = 256;

  /** Ascending documents. Runs may interleave, as where the clause that loaded them skipped. */
  private static final class AscendingDocs {
    final int[] docs;
    final double @Nullable [] costs;
    int at;

    AscendingDocs(int[] docs, double @Nullable [] costs, int at) {
      this.docs = docs;
      this.costs = costs;
      this.at = at;
    }

    /** The documents are shared among clauses, each of which is charged a byte for one. */
    long bytes() {
      return BYTES_PER_RUN + docs.length * (costs == null ? 1L : 1L + Double.BYTES);
    }
  }

  private final Queue<AscendingDocs> waiting =
      new PriorityQueue<>(1, Comparator.comparingInt(run -> run.docs[run.at]));
  private final Reservation memory;
  private @Nullable AscendingDocs current;
  private long bytes;
  private long used;
  private long wasted;

  Verdicts(Meter meter) {
    memory = new Reservation(meter);
  }

  long bytes() {
    return bytes;
  }

  boolean areMostlyWasted() {
    return wasted > used + FORGIVEN;
  }

  /** Keeps the costs from an index on. The documents are not copied. */
  void add(int[] docs, double[] costs, int first) {
    boolean anyMatch = false;
    for (double cost : costs) {
      anyMatch |= cost != Costs.NEVER;
    }
    AscendingDocs run = new AscendingDocs(docs, anyMatch ? costs : null, first);
    bytes += run.bytes();
    memory.cover(bytes);
    waiting.add(run);
  }

  /** A document's cost, or NaN if it is not known. Earlier documents are forgotten. */
  double take(int doc) {
    while (true) {
      AscendingDocs run = current;
      if (run != null) {
        for (; run.at < run.docs.length && run.docs[run.at] < doc; run.at++) {
          wasted++;
        }
        if (run.at == run.docs.length) {
          bytes -= run.bytes();
          run = null;
          current = null;
        } else if (run.docs[run.at] == doc) {
          used++;
          int at = run.at++;
          return run.costs == null ? Costs.NEVER : run.costs[at];
        }
      }
      AscendingDocs earliest = waiting.peek();
      if (earliest == null || earliest.docs[earliest.at] > doc) {
        return Double.NaN;
      }
      current = waiting.remove();
      if (run != null) {
        waiting.add(run);
      }
    }
  }
}
