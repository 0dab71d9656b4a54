package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.fuzzyregexp.elasticsearch.values.StringField.SegmentValues;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.ValueSource;

/** Values as an aggregation sees them: from doc values, a runtime field's script or a constant. */
record FieldDataValues(IndexFieldData<?> data, Presence presence) implements ValueSource {
  @Override
  public Leaf open(LeafReaderContext leaf, Meter meter) {
    SegmentValues ofSegment = SegmentValues.fromFieldData(data, leaf);
    return new Leaf() {
      @Override
      public DocIdSetIterator candidates() throws IOException {
        return presence.documents(leaf);
      }

      @Override
      public List<String> values(int doc) throws IOException {
        return ofSegment.of(doc);
      }
    };
  }

  /** A script may answer differently next time, and its field data holds on to the search. */
  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false;
  }

  @Override
  public String toString() {
    return "fielddata[" + data.getFieldName() + "]";
  }
}
