package org.fuzzyregexp.elasticsearch.highlight;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.fuzzyregexp.elasticsearch.fetch.ReportingField;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.fuzzyregexp.elasticsearch.values.HitValues;
import org.fuzzyregexp.elasticsearch.values.StringField;
import org.jspecify.annotations.Nullable;

/** Works out which fields of a highlight request get the marks of which clauses. */
final class FieldMarkers {
  /** The types that the server highlights when a wildcard names them. */
  private static final Set<String> USUAL_TYPES = Set.of("text", "keyword", "match_only_text");

  private final SearchExecutionContext shard;
  private final Map<String, FieldMarker> markers = new LinkedHashMap<>();

  private FieldMarkers(SearchExecutionContext shard) {
    this.shard = shard;
  }

  /** A marker for each field that needs one, by the name that it has in the response. */
  static Map<String, FieldMarker> of(FetchContext context) {
    FieldMarkers fields = new FieldMarkers(context.getSearchExecutionContext());
    IdentityHashMap<Query, List<Clause>> clausesOfQueries = new IdentityHashMap<>();
    for (SearchHighlightContext.Field requested : context.highlight().fields()) {
      Query own = requested.fieldOptions().highlightQuery();
      List<Clause> clauses =
          clausesOfQueries.computeIfAbsent(
              own == null ? context.parsedQuery().query() : own, Clause::findIn);
      fields.add(requested.field(), requested.fieldOptions(), clauses);
    }
    return fields.markers;
  }

  private void add(String pattern, FieldOptions options, List<Clause> clauses) {
    boolean concernsUs = !clauses.isEmpty() || FuzzyRegexpHighlighter.isNamedBy(options);
    if (!concernsUs && markers.isEmpty()) {
      return;
    }
    HighlightSettings settings = concernsUs ? new HighlightSettings(options) : null;
    for (String name : shard.getMatchingFieldNames(pattern)) {
      // As in the server, the last entry that names a field decides how it is highlighted.
      markers.remove(name);
      FieldMarker marker =
          settings == null ? null : marker(name, pattern.contains("*"), options, settings, clauses);
      if (marker != null) {
        markers.put(name, marker);
      }
    }
  }

  private @Nullable FieldMarker marker(
      String name,
      boolean byWildcard,
      FieldOptions options,
      HighlightSettings settings,
      List<Clause> clauses) {
    MappedFieldType type = shard.getFieldType(name);
    String path = StringField.pathOf(type);
    List<Clause> own =
        clauses.stream().filter(clause -> clause.concreteField().equals(path)).toList();
    if (type instanceof ReportingField reporting) {
      return own.isEmpty() ? null : new ExcerptMarker(reporting, own, settings);
    }
    if (byWildcard
        && !isShownByWildcard(path, type)
        && clauses.stream().noneMatch(clause -> clause.marks(path))) {
      return null;
    }
    List<Clause> applying =
        clauses.stream().filter(clause -> applies(clause, path, options)).toList();
    if (applying.isEmpty() && !(settings.standsAlone && settings.noMatchSize > 0)) {
      return null;
    }
    HitValues values = own.isEmpty() ? HitValues.of(shard, name) : own.get(0);
    return values == null
        ? null
        : new TextMarker(name, type, values, applying, settings, shard.getIndexSettings());
  }

  /** A {@code fuzzy_text} multi-field would only repeat the snippets of its parent. */
  private boolean isShownByWildcard(String path, MappedFieldType type) {
    return USUAL_TYPES.contains(type.typeName())
        || (type.typeName().equals(StringField.FAST_TYPE) && !shard.isMultiField(path));
  }

  private static boolean applies(Clause clause, String path, FieldOptions options) {
    Set<String> matchedFields = options.matchedFields();
    return !options.requireFieldMatch()
        || clause.marks(path)
        || (matchedFields != null && matchedFields.contains(clause.concreteField()));
  }
}
