package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.values.Nesting;
import org.fuzzyregexp.elasticsearch.values.StringField;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.FuzzyRegexpQuery;
import org.fuzzyregexp.lucene.gram.FormattedField;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.scan.Stretch;
import org.jspecify.annotations.Nullable;

/** Turns a request's clause into the Lucene query for one shard and one user, or refuses it. */
public final class ShardQuery {
  private final QueryOptions options;
  private final SearchExecutionContext context;
  private final NodeServices node = NodeServices.get();
  private final Predicate<String> visible;

  /** Serves all fields, and is compiled only if one of them is there to search. */
  private @Nullable FuzzyRegexp compiled;

  public ShardQuery(QueryOptions options, SearchExecutionContext context) {
    this.options = options;
    this.context = context;
    this.visible = node.visibleFields(context);
  }

  /**
   * A clause for each field, of which the best scores.
   *
   * @param name the query's {@code _name}
   */
  public Query onFields(FieldList fields, @Nullable String name) throws IOException {
    List<Query> clauses = new ArrayList<>();
    for (FieldList.WeightedField field : new FieldExpansion(context, visible).of(fields)) {
      Query clause = clause(new ClauseRequest(field.name(), name, options, null));
      clauses.add(field.weight() == 1 ? clause : new BoostQuery(clause, field.weight()));
    }
    return switch (clauses.size()) {
      case 0 -> new MatchNoDocsQuery("no field of strings matches " + fields.written());
      case 1 -> clauses.get(0);
      default -> new DisjunctionMaxQuery(clauses, 0);
    };
  }

  /** A clause on one field. If that is a multi-field, its parent gets the marks too. */
  public Query markingParent(String field) throws IOException {
    return clause(new ClauseRequest(field, null, options, context.parentPath(field)));
  }

  private FuzzyRegexp regexp() {
    if (compiled == null) {
      // The search holds this memory to its end, so the meter is never closed.
      Meter search = node.meters(context).apply(context.searcher());
      compiled =
          options.compile(
              new Meter(search::checkNow, bytes -> node.reserveForQuery(context, bytes)));
      QueryOptions.warn(compiled);
    }
    return compiled;
  }

  private Query clause(ClauseRequest request) throws IOException {
    MappedFieldType type = context.getFieldType(request.field());
    if (type == null || !visible.test(StringField.pathOf(type))) {
      return new MatchNoDocsQuery("unmapped field [" + request.field() + "]");
    }
    FuzzyRegexp regexp = regexp();
    Nesting nesting = Nesting.of(context, StringField.pathOf(type));
    if (type instanceof SearchableByPattern own) {
      Query search = own.patternQuery(regexp, options, context);
      return new Clause(request, type, regexp, nesting, (leaf, doc) -> List.of(), search);
    }
    if (!StringField.isString(type)) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] searches fields of strings, such as [text], [keyword] and [fuzzy_text],"
              + " but ["
              + request.field()
              + "] is of type ["
              + type.typeName()
              + "]");
    }
    StringField given = StringField.of(context, type, visible);
    try (Meter meter = node.meters(context).apply(context.searcher())) {
      StringField field = findsNulls(given, regexp, meter) ? given.withNulls() : given;
      Query search = search(request.field(), given, field, regexp, meter);
      return new Clause(request, type, regexp, nesting, field::valuesOfHit, search);
    }
  }

  private static boolean findsNulls(StringField field, FuzzyRegexp regexp, Meter meter) {
    String nullValue = field.nullValue();
    return nullValue != null
        && regexp
            .engine()
            .newScanner(meter)
            .matches(Stretch.of(regexp.rewriter().rewrite(nullValue)));
  }

  /**
   * The query that searches a field of strings.
   *
   * @param given the field as it is mapped
   * @param field the same, or its {@link StringField#withNulls} if the pattern matches its {@code
   *     null_value}
   */
  private Query search(
      String name, StringField given, StringField field, FuzzyRegexp regexp, Meter meter)
      throws IOException {
    IndexReader shard = context.getIndexReader();
    field.checkReadable(shard, meter);
    FullScans fullScans = new FullScans(name, options, context);
    FuzzyRegexpQuery query =
        FuzzyRegexpQuery.builder(regexp)
            .field(field.fastField())
            .expected(formatOf(field.fastField()))
            .fallback(field.slowWay())
            .alwaysFilter(fullScans.areForbidden())
            .meters(node.meters(context))
            .build();
    if (fullScans.areForbidden()) {
      if (field.fastField() == null && given.fastField() != null) {
        throw fullScans.refusal(
            "the pattern matches the field's [null_value], which its multi-field does not hold",
            "narrow the pattern");
      }
      checkIndexed(field, fullScans, shard, meter);
      fullScans.checkFilters(query);
    }
    return query;
  }

  private TextFormat formatOf(@Nullable String fastField) {
    return fastField != null && context.getFieldType(fastField) instanceof FormattedField type
        ? type.format()
        : TextFormat.FIRST;
  }

  private static void checkIndexed(
      StringField field, FullScans fullScans, @Nullable IndexReader shard, Meter meter)
      throws IOException {
    if (field.fastField() == null) {
      throw fullScans.refusal(
          "the field has no [fuzzy_text] multi-field that you may read", "add one");
    }
    if (shard != null && field.needsSlowWay(shard, meter)) {
      throw fullScans.refusal(
          "some documents lack [" + field.fastField() + "]",
          "index them again with _update_by_query");
    }
  }
}
