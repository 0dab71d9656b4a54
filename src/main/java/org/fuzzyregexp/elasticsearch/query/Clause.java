package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.elasticsearch.index.mapper.IdFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.elasticsearch.values.HitValues;
import org.fuzzyregexp.elasticsearch.values.Nesting;
import org.fuzzyregexp.elasticsearch.values.StringField;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.FuzzyRegexpQuery;
import org.fuzzyregexp.lucene.MatchWindows;
import org.fuzzyregexp.report.ReportOptions;
import org.jspecify.annotations.Nullable;

/**
 * One {@code fuzzy_regexp} clause of a search on a shard, with all that the fetch phase needs to
 * mark and report it. It rewrites to the query that does the searching, so that the query cache
 * shares one entry among clauses that differ only in name or report.
 */
public final class Clause extends Query implements HitValues {
  /** Queries are built in the same order on every node, but Lucene visits them in hash order. */
  private static final AtomicLong BUILT = new AtomicLong();

  private final long position = BUILT.getAndIncrement();
  private final ClauseRequest request;
  private final MappedFieldType fieldType;
  private final FuzzyRegexp regexp;
  private final Nesting nesting;
  private final HitValues values;
  private final Query search;

  Clause(
      ClauseRequest request,
      MappedFieldType fieldType,
      FuzzyRegexp regexp,
      Nesting nesting,
      HitValues values,
      Query search) {
    this.request = request;
    this.fieldType = fieldType;
    this.regexp = regexp;
    this.nesting = nesting;
    this.values = values;
    this.search = search;
  }

  /**
   * The distinct clauses of a query that has not been rewritten, but for those under {@code
   * must_not}. A field that is unmapped or hidden from the user makes no clause.
   */
  public static List<Clause> findIn(Query query) {
    Finder finder = new Finder();
    query.visit(finder);
    return finder.found.stream()
        .sorted(Comparator.comparingLong(clause -> clause.position))
        .distinct()
        .toList();
  }

  /** The field as the query names it, which may be an alias. */
  public String field() {
    return request.field();
  }

  /** The field with any alias resolved. */
  public String concreteField() {
    return StringField.pathOf(fieldType);
  }

  /** Whether the clause's marks belong on a field, which is named with any alias resolved. */
  public boolean marks(String concreteField) {
    return concreteField.equals(concreteField()) || concreteField.equals(request.alsoMarked());
  }

  public MappedFieldType fieldType() {
    return fieldType;
  }

  /** The clause's {@code _name}. */
  public @Nullable String name() {
    return request.name();
  }

  public FuzzyRegexp regexp() {
    return regexp;
  }

  public ReportOptions report() {
    return request.options().report();
  }

  /** The Lucene documents that hold the field for a hit; see {@link Nesting#holders}. */
  public List<Integer> documents(LeafReaderContext leaf, int doc) throws IOException {
    return nesting.holders(leaf, doc);
  }

  /** None where the field is {@link SearchableByPattern}. */
  @Override
  public List<String> values(LeafReaderContext leaf, int doc) throws IOException {
    return values.values(leaf, doc);
  }

  /** Where in a hit's {@link #values} the index places the matches; see {@link MatchWindows}. */
  public int @Nullable [] windows(LeafReaderContext leaf, int doc, List<String> held, Meter meter)
      throws IOException {
    return held.size() == 1
            && held.get(0).length() >= MatchWindows.SHORTEST_VALUE
            && search instanceof FuzzyRegexpQuery query
        ? MatchWindows.of(query, leaf.reader(), doc, meter)
        : null;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    return search;
  }

  /**
   * Shows itself as a leaf without terms, so that the percolator runs a stored query that has it
   * and the limit on clauses counts it. The unified highlighter must not see it, since it analyses
   * whole values for any leaf that it does not know, and fails on long ones. So the leaf claims to
   * be of {@code _id}, which is the one field that the highlighter never accepts.
   */
  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor instanceof Finder finder) {
      finder.found.add(this);
    } else if (visitor.acceptField(IdFieldMapper.NAME)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return search.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Clause that
        && field().equals(that.field())
        && Objects.equals(name(), that.name())
        && Objects.equals(request.alsoMarked(), that.request.alsoMarked())
        && regexp.equals(that.regexp)
        && report().equals(that.report());
  }

  @Override
  public int hashCode() {
    return Objects.hash(field(), name(), regexp, report());
  }

  /** A visitor passes over {@link Occur#MUST_NOT} unless told otherwise. */
  private static final class Finder extends QueryVisitor {
    private final List<Clause> found = new ArrayList<>();
  }
}
