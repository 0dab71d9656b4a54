package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.stored.StoredRewriter;
import org.jspecify.annotations.Nullable;

/** One clause's part in a {@link SharedReading}: it verifies documents, now or ahead of time. */
final class ReadingClause {
  /** What an engine may spend on warming up, beyond what the loading has cost. */
  private static final long STEPS_TO_WARM_UP = 1 << 22;

  private final Search search;
  private final SharedReading reading;
  private final Meter meter;
  private final StoredRewriter rewriter;
  private final Verdicts verdicts;
  private final double[] cost = new double[1];
  private @Nullable OpenLeaf cursor;

  /** No earlier document will be asked about. */
  private int next;

  private long stepsAhead;

  /** An open leaf of the source, which any clause of the reading may move on. */
  static final class OpenLeaf {
    private final Allowance memory;
    private final ValueSource.Leaf leaf;
    private int last = -1;

    private OpenLeaf(SharedReading.ReadingKey key, Meter meter) throws IOException {
      memory = new Allowance(meter);
      leaf = key.source().open(key.segment(), memory.meter());
    }

    boolean isBefore(int doc) {
      return last < doc;
    }

    List<String> values(int doc) throws IOException {
      last = DocIdSetIterator.NO_MORE_DOCS; // A leaf that throws is not used again.
      List<String> values = leaf.values(doc);
      last = doc;
      return values;
    }

    private void close() {
      last = DocIdSetIterator.NO_MORE_DOCS;
      memory.close();
    }
  }

  ReadingClause(Search search, LeafReaderContext segment, ValueSource source, Meter meter) {
    this.search = search;
    this.meter = meter;
    this.rewriter = new StoredRewriter(search.query.rewriter(), meter);
    this.verdicts = new Verdicts(meter);
    this.reading =
        SharedReading.of(
            new SharedReading.ReadingKey(
                search.searcher, segment, source, search.query.rewriter()));
    reading.join(search.query, this);
  }

  Meter meter() {
    return meter;
  }

  long verdictBytes() {
    return verdicts.bytes();
  }

  /** As {@link ValueSource.Leaf#candidates}. */
  DocIdSetIterator candidates() throws IOException {
    return openCursor().leaf.candidates();
  }

  private OpenLeaf openCursor() throws IOException {
    if (cursor != null) {
      cursor.close();
    }
    cursor = new OpenLeaf(reading.key(), meter);
    return cursor;
  }

  /** The cursor closest before a document, which is the likeliest to have unpacked it already. */
  OpenLeaf nearestCursor(Collection<ReadingClause> clauses, int doc) throws IOException {
    OpenLeaf nearest = cursor != null && cursor.isBefore(doc) ? cursor : null;
    for (ReadingClause clause : clauses) {
      OpenLeaf other = clause.cursor;
      if (other != null && other.isBefore(doc) && (nearest == null || nearest.last < other.last)) {
        nearest = other;
      }
    }
    return nearest != null ? nearest : openCursor();
  }

  /** The text in the form that the query compares, in bytes of its own. */
  BytesRef rewrite(BytesRef stored) {
    return search.query.rewriter().isNone()
        ? stored
        : BytesRef.deepCopyOf(rewriter.rewrite(stored));
  }

  void skipTo(int doc) {
    next = doc;
  }

  /** As {@link DocumentSource#verify}. */
  double verify(int doc, Worker worker) throws IOException {
    next = doc + 1;
    double known = verdicts.take(doc);
    if (!Double.isNaN(known)) {
      return known;
    }
    BytesRef text = reading.text(this, doc);
    if (text == null) {
      return Costs.NEVER;
    }
    worker.start().verify(text, cost, 0);
    worker.finish(cost);
    return cost[0];
  }

  /**
   * Verifies those of some documents that it has yet to reach. It may never be asked about them, so
   * it spends no more on that than loading them again would cost, and stops if most goes to waste.
   *
   * @return whether it did
   */
  boolean verifyAhead(int[] docs, List<@Nullable BytesRef> texts, long loadingSteps) {
    if (docs[docs.length - 1] < next
        || stepsAhead > loadingSteps + STEPS_TO_WARM_UP
        || verdicts.areMostlyWasted()) {
      return false;
    }
    int found = Arrays.binarySearch(docs, next);
    int first = found >= 0 ? found : -found - 1;
    double[] costs = new double[docs.length];
    Arrays.fill(costs, Costs.NEVER);
    Worker worker = search.worker();
    Verifier verifier = worker.start();
    long before = worker.meter().spent();
    for (int i = first; i < docs.length; i++) {
      BytesRef text = texts.get(i);
      if (text != null) {
        verifier.verify(text, costs, i);
      }
    }
    worker.finish(costs);
    stepsAhead += worker.meter().spent() - before;
    verdicts.add(docs, costs, first);
    return true;
  }

  /** It must not be used again. */
  void leave() {
    reading.leave(search.query, this);
    if (cursor != null) {
      cursor.close();
    }
  }
}
