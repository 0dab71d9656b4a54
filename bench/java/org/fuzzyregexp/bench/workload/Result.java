package org.fuzzyregexp.bench.workload;

import org.fuzzyregexp.bench.Table;

/** How long a tool took and how many documents it found. */
record Result(double millis, long hits) {
  static final Result REFUSED = new Result(Double.NaN, 0);

  static final Result TOO_SLOW = new Result(Double.NaN, -1);

  boolean isMissing() {
    return Double.isNaN(millis);
  }

  /** Stops the benchmark if the hits differ: the time of a wrong answer means nothing. */
  Result expect(long rightHits, Object search) {
    if (hits != rightHits) {
      throw new IllegalStateException(search + " has " + hits + " hits, not " + rightHits);
    }
    return this;
  }

  @Override
  public String toString() {
    if (isMissing()) {
      return equals(REFUSED) ? "refused" : "too slow";
    }
    return Table.format(millis) + " (" + Table.format(hits) + ")";
  }
}
