package org.fuzzyregexp.elasticsearch.compat;

import java.util.Map;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;

/** A field type with terms and doc values in a form of its own, which text queries pass over. */
public abstract class BaseFieldType extends MappedFieldType {
  protected BaseFieldType(String name, Map<String, String> meta) {
    super(name, true, false, false, TextSearchInfo.NONE, meta);
  }
}
