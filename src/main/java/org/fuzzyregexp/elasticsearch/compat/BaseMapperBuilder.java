package org.fuzzyregexp.elasticsearch.compat;

import org.elasticsearch.index.mapper.FieldMapper;

/** The server's base class for the builder of a field mapper. */
public abstract class BaseMapperBuilder extends FieldMapper.Builder {
  protected BaseMapperBuilder(String name) {
    super(name);
  }

  /** The name of the field type in a mapping. */
  @SuppressWarnings("MissingOverride") // Only the latest servers declare it.
  public abstract String contentType();
}
