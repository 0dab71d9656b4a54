package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.jspecify.annotations.Nullable;

/** Reads one string field of a search's hits, as far as the user may. */
public interface HitValues {
  /** Null if the field is unmapped, hidden from the user, or not one of strings. */
  static @Nullable HitValues of(SearchExecutionContext context, String field) {
    Predicate<String> visible = NodeServices.get().visibleFields(context);
    MappedFieldType type = context.isFieldMapped(field) ? context.getFieldType(field) : null;
    return type != null && StringField.isString(type) && visible.test(StringField.pathOf(type))
        ? StringField.of(context, type, visible)::valuesOfHit
        : null;
  }

  /**
   * The values that a query on the field reads, in document order. A hit that encloses nested
   * documents has the values of them all; a nested hit has none of a field outside it.
   *
   * @param doc counted within the segment
   */
  List<String> values(LeafReaderContext leaf, int doc) throws IOException;
}
