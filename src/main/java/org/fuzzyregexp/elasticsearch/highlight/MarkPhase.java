package org.fuzzyregexp.elasticsearch.highlight;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.fuzzyregexp.elasticsearch.compat.HighlightFields;
import org.fuzzyregexp.elasticsearch.fetch.HitProcessor;
import org.jspecify.annotations.Nullable;

/**
 * Puts the marks of {@code fuzzy_regexp} clauses into each hit's {@code highlight}, whichever
 * highlighter the request names. A plugin's phase runs after the server's highlighters, so this one
 * sees their fragments and replaces them with snippets that hold both sides' marks.
 */
public final class MarkPhase implements FetchSubPhase {
  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (context.highlight() == null) {
      return null;
    }
    Map<String, FieldMarker> markers = FieldMarkers.of(context);
    return markers.isEmpty() ? null : new Processor(context, markers);
  }

  private static final class Processor extends HitProcessor {
    private final Map<String, FieldMarker> markers;

    Processor(FetchContext context, Map<String, FieldMarker> markers) {
      super(context);
      this.markers = markers;
    }

    @Override
    protected void addTo(HitContext hit) throws IOException {
      Map<String, HighlightField> highlights = new HashMap<>(hit.hit().getHighlightFields());
      for (Map.Entry<String, FieldMarker> marker : markers.entrySet()) {
        String field = marker.getKey();
        List<String> snippets =
            marker.getValue().snippets(hit, fragmentsOf(highlights.get(field)), this);
        if (!snippets.isEmpty()) {
          highlights.put(field, HighlightFields.of(field, snippets));
        }
      }
      hit.hit().highlightFields(highlights);
    }

    private static List<String> fragmentsOf(@Nullable HighlightField highlight) {
      return highlight == null || highlight.fragments() == null
          ? List.of()
          : Arrays.stream(highlight.fragments()).map(fragment -> fragment.string()).toList();
    }
  }
}
