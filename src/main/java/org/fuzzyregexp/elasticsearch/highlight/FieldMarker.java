package org.fuzzyregexp.elasticsearch.highlight;

import java.io.IOException;
import java.util.List;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.fuzzyregexp.elasticsearch.fetch.HitProcessor;

/** Makes the snippets of one field, hit after hit. */
interface FieldMarker {
  /**
   * The snippets that the response should have for this field of a hit.
   *
   * @param builtIn what a built-in highlighter has made of the field, perhaps nothing
   */
  List<String> snippets(HitContext hit, List<String> builtIn, HitProcessor fetch)
      throws IOException;
}
