package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.ValueSource;

/** Values from a field with {@code store: true}. */
record StoredValues(String field, Presence presence) implements ValueSource {
  @Override
  public Leaf open(LeafReaderContext leaf, Meter meter) throws IOException {
    StoredFieldsCursor stored = new StoredFieldsCursor(leaf, false, Set.of(field));
    return new Leaf() {
      @Override
      public DocIdSetIterator candidates() throws IOException {
        return presence.documents(leaf);
      }

      @Override
      public List<String> values(int doc) throws IOException {
        return stored.load(doc).storedFields().getOrDefault(field, List.of()).stream()
            .map(value -> value instanceof BytesRef bytes ? bytes.utf8ToString() : value.toString())
            .toList();
      }
    };
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return true;
  }

  @Override
  public String toString() {
    return "stored[" + field + "]";
  }
}
