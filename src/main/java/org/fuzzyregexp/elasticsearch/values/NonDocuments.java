package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilteredDocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.index.mapper.SeqNoFieldMapper;
import org.jspecify.annotations.Nullable;

/**
 * Passes over the entries of a segment that no search can ever see, and that cannot be read: the
 * tombstones of deletes and of failed writes, and the halves of documents that Lucene rejected.
 *
 * <p>Other deleted documents must be searched like live ones. The query cache shares a segment's
 * hits with older points in time and with other users, for whom those documents may be live.
 */
final class NonDocuments {
  private NonDocuments() {}

  /** The real documents among some. */
  static DocIdSetIterator without(LeafReaderContext leaf, DocIdSetIterator documents)
      throws IOException {
    Bits live = leaf.reader().getLiveDocs();
    if (live == null) {
      return documents;
    }
    // Field-level security may hide the mark of a tombstone, which tells nothing of any document.
    SegmentReader segment = Lucene.segmentReader(leaf.reader());
    Bits accepted = segment.getHardLiveDocs();
    NumericDocValues tombstones = DocValues.getNumeric(segment, SeqNoFieldMapper.TOMBSTONE_NAME);
    return new FilteredDocIdSetIterator(documents) {
      @Override
      protected boolean match(int doc) {
        try {
          return live.get(doc)
              || ((accepted == null || accepted.get(doc)) && !tombstones.advanceExact(doc));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /**
   * The real ones among the nested documents before a root. Those of a rejected document have no
   * root of their own, and so seem to belong to the next.
   */
  static List<Integer> withoutOrphans(LeafReaderContext leaf, List<Integer> nested) {
    Bits accepted = accepted(leaf);
    return accepted == null ? nested : nested.stream().filter(accepted::get).toList();
  }

  /** The server deletes softly, so a hard delete is Lucene's own, of a document it rejected. */
  private static @Nullable Bits accepted(LeafReaderContext leaf) {
    return leaf.reader().getLiveDocs() == null
        ? null
        : Lucene.segmentReader(leaf.reader()).getHardLiveDocs();
  }
}
