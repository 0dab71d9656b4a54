package org.fuzzyregexp.elasticsearch.compat;

import java.util.Map;
import org.elasticsearch.index.mapper.IndexType;
import org.elasticsearch.index.mapper.MappedFieldType;

/** A field type with terms and doc values in a form of its own, which text queries pass over. */
public abstract class BaseFieldType extends MappedFieldType {
  protected BaseFieldType(String name, Map<String, String> meta) {
    super(name, IndexType.terms(true, false), false, meta);
  }
}
