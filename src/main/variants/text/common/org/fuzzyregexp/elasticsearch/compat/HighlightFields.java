package org.fuzzyregexp.elasticsearch.compat;

import java.util.List;
import org.elasticsearch.common.text.Text;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;

/** Wraps snippets in the server's class for text. */
public final class HighlightFields {
  private HighlightFields() {}

  public static HighlightField of(String field, List<String> snippets) {
    return new HighlightField(field, snippets.stream().map(Text::new).toArray(Text[]::new));
  }
}
