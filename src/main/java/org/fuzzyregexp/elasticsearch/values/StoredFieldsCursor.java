package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.index.fieldvisitor.LeafStoredFieldLoader;
import org.elasticsearch.index.fieldvisitor.StoredFieldLoader;
import org.jspecify.annotations.Nullable;

/**
 * Loads the stored fields of ascending documents. Where they lie close together it decompresses
 * each block once and whole, and otherwise only the part that it needs.
 */
final class StoredFieldsCursor {
  private static final int CLOSE_TOGETHER = 16;

  private final LeafReaderContext leaf;
  private final boolean withSource;
  private final Set<String> fields;
  private final LeafStoredFieldLoader seeking;
  private @Nullable LeafStoredFieldLoader sequential;
  private int previous = -CLOSE_TOGETHER - 1;

  StoredFieldsCursor(LeafReaderContext leaf, boolean withSource, Set<String> fields)
      throws IOException {
    this.leaf = leaf;
    this.withSource = withSource;
    this.fields = fields;
    this.seeking = StoredFieldLoader.create(withSource, fields, false).getLoader(leaf, null);
  }

  LeafStoredFieldLoader load(int doc) throws IOException {
    LeafStoredFieldLoader loader = seeking;
    if (previous >= doc - CLOSE_TOGETHER) {
      if (sequential == null) {
        sequential = StoredFieldLoader.create(withSource, fields, true).getLoader(leaf, null);
      }
      loader = sequential;
    }
    previous = doc;
    loader.advanceTo(doc);
    return loader;
  }
}
