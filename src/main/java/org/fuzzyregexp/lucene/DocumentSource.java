package org.fuzzyregexp.lucene;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.cost.Costs;

/** One way to the documents of a segment that may match, and to their values. */
interface DocumentSource {
  DocumentSource NONE =
      new DocumentSource() {
        @Override
        public int advance(int target) {
          return DocIdSetIterator.NO_MORE_DOCS;
        }

        @Override
        public double verify() {
          return Costs.NEVER;
        }
      };

  /**
   * Moves to the first candidate at or after a document, which is beyond the current one.
   *
   * @return the candidate, or {@code NO_MORE_DOCS}
   */
  int advance(int target) throws IOException;

  /** What the {@link Verifier} says of the current candidate: {@link Costs#NEVER} for no match. */
  double verify() throws IOException;

  /** The candidates of two sources that have none in common. */
  final class Union implements DocumentSource {
    private final DocumentSource first;
    private final DocumentSource second;
    private int firstDoc = -1;
    private int secondDoc = -1;

    Union(DocumentSource first, DocumentSource second) {
      this.first = first;
      this.second = second;
    }

    @Override
    public int advance(int target) throws IOException {
      firstDoc = firstDoc < target ? first.advance(target) : firstDoc;
      secondDoc = secondDoc < target ? second.advance(target) : secondDoc;
      return Math.min(firstDoc, secondDoc);
    }

    @Override
    public double verify() throws IOException {
      return firstDoc < secondDoc ? first.verify() : second.verify();
    }
  }
}
