package org.fuzzyregexp.lucene;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IOSupplier;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.lucene.plan.SegmentFilter.Passing;
import org.fuzzyregexp.lucene.stored.SegmentText;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have the indexed field. Lucene asks about one at a time but engines are faster
 * on many, so this verifies ahead: further while the answers are used, as in a search on its own,
 * and not at all while another clause picks out a few documents.
 */
final class IndexedCandidates implements DocumentSource {
  private static final int MOST_AHEAD = 256;
  private static final int MOST_BYTES_AHEAD = 1 << 18;

  private final DocIdSetIterator candidates;
  private final BlockSet blocks;
  private final IOSupplier<SegmentText> openText;
  private final Worker worker;
  private @Nullable SegmentText text;

  /** The candidates that were verified; {@link #candidates} rests on the last or has ended. */
  private int[] docs = {};

  private double[] costs = {};
  private int count;
  private int current;
  private int used;

  /** The candidates may be the text's own iterator. The text is opened only if needed. */
  IndexedCandidates(Passing passing, IOSupplier<SegmentText> openText, Worker worker) {
    this.candidates = passing.documents();
    this.blocks = passing.blocks();
    this.openText = openText;
    this.worker = worker;
  }

  @Override
  public int advance(int target) throws IOException {
    for (; current < count; current++) {
      if (docs[current] >= target) {
        return docs[current];
      }
    }
    return candidates.docID() < target ? candidates.advance(target) : candidates.docID();
  }

  @Override
  public double verify() throws IOException {
    if (current == count) {
      verifyAhead(2 * used > count ? Math.min(2 * count, MOST_AHEAD) : Math.max(1, count / 4));
    }
    used++;
    return costs[current];
  }

  private void verifyAhead(int most) throws IOException {
    if (text == null) {
      text = openText.get();
    }
    if (docs.length < most) {
      docs = new int[most];
      costs = new double[most];
    }
    Verifier verifier = worker.start();
    count = 0;
    current = 0;
    used = 0;
    long bytes = 0;
    do {
      int doc = candidates.docID();
      docs[count] = doc;
      costs[count] = Costs.NEVER;
      if (text.moveTo(doc)) {
        bytes += text.length();
        verifier.verify(text, blocks, costs, count);
      }
      count++;
    } while (count < most && bytes < MOST_BYTES_AHEAD && candidates.nextDoc() != NO_MORE_DOCS);
    worker.finish(costs);
    worker.meter().spend(count + Math.min(bytes, MOST_BYTES_AHEAD) / Long.BYTES);
  }
}
