package org.fuzzyregexp.elasticsearch.runtime;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.AbstractScriptFieldType;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MappedFieldType.FielddataOperation;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.lookup.SearchLookup;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.values.StringField;
import org.fuzzyregexp.elasticsearch.values.StringField.SegmentValues;
import org.fuzzyregexp.limit.Meter;

/** The field that a script searches, with the values that a query on it would read. */
interface ScriptInput {
  ScriptInput NONE = (leaf, meter) -> doc -> List.of();

  SegmentValues in(LeafReaderContext leaf, Meter meter) throws IOException;

  /**
   * The field's values in the shard of a segment; none if it is unmapped or hidden from the user.
   *
   * @throws IllegalArgumentException if it holds no strings, or some of them cannot be read
   */
  static ScriptInput open(String field, SearchLookup lookup, LeafReaderContext leaf, Meter meter)
      throws IOException {
    MappedFieldType type = lookup.fieldType(field);
    if (type == null) {
      return NONE;
    }
    if (type instanceof AbstractScriptFieldType<?>) {
      checkString(type);
      // Only the search's own lookup knows the fields of its request, and notices a cycle.
      IndexFieldData<?> data = lookup.getForField(type, FielddataOperation.SEARCH);
      return (segment, unused) -> SegmentValues.fromFieldData(data, segment);
    }
    NodeServices node = NodeServices.get();
    SearchExecutionContext context = node.contextOf(leaf);
    Predicate<String> visible = node.visibleFields(context);
    if (!visible.test(StringField.pathOf(type))) {
      return NONE;
    }
    checkString(type);
    StringField strings = StringField.of(context, type, visible);
    strings.checkReadable(ReaderUtil.getTopLevelContext(leaf).reader(), meter);
    return strings::valuesIn;
  }

  private static void checkString(MappedFieldType type) {
    if (!StringField.isString(type)) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] a script searches a field of strings, but ["
              + type.name()
              + "] is of type ["
              + type.typeName()
              + "]");
    }
  }
}
