package org.fuzzyregexp.lucene;

import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.SparseFixedBitSet;
import org.jspecify.annotations.Nullable;

/** A filter for some documents of one reader, by their numbers in it. It is never cached. */
public final class DocumentsQuery extends Query {
  private final int[] documents;

  public DocumentsQuery(int... documents) {
    this.documents = documents.clone();
    Arrays.sort(this.documents);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new PortableWeight(this) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext segment) {
        Scorer scorer = new Unscored(this, iterator(segment));
        return new ScorerSupplier() {
          @Override
          public Scorer get(long leadCost) {
            return scorer;
          }

          @Override
          public long cost() {
            return scorer.iterator().cost();
          }
        };
      }

      @Override
      public Explanation explain(LeafReaderContext segment, int doc) {
        return Arrays.binarySearch(documents, segment.docBase + doc) >= 0
            ? Explanation.match(0, "one of the given documents")
            : Explanation.noMatch("none of the given documents");
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private DocIdSetIterator iterator(LeafReaderContext segment) {
    SparseFixedBitSet bits = new SparseFixedBitSet(Math.max(1, segment.reader().maxDoc()));
    int count = 0;
    for (int document : documents) {
      int doc = document - segment.docBase;
      if (doc >= 0 && doc < segment.reader().maxDoc()) {
        bits.set(doc);
        count++;
      }
    }
    return new BitSetIterator(bits, count);
  }

  private static final class Unscored extends PortableScorer {
    private final DocIdSetIterator iterator;

    Unscored(Weight weight, DocIdSetIterator iterator) {
      super(weight);
      this.iterator = iterator;
    }

    @Override
    public DocIdSetIterator iterator() {
      return iterator;
    }

    @Override
    public int docID() {
      return iterator.docID();
    }

    @Override
    public float score() {
      return 0;
    }

    @Override
    public float getMaxScore(int upTo) {
      return 0;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "documents(" + documents.length + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DocumentsQuery query && Arrays.equals(documents, query.documents);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(documents);
  }
}
