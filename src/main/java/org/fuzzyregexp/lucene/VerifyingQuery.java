package org.fuzzyregexp.lucene;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.GramField;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.plan.Filter;
import org.fuzzyregexp.lucene.plan.ListFilter;
import org.fuzzyregexp.rewrite.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * A search of a {@link GramField} in two phases: the n-grams propose documents, and a {@link
 * Verifier} reads what they store. The phases are one query because a verifying clause on its own
 * would read the whole index when it was cached. A hit scores {@code boost / (1 + lowest cost)}.
 */
public abstract class VerifyingQuery extends Query implements Accountable {
  final @Nullable String field;
  final @Nullable ValueSource fallback;
  final FuzzyRegexp regexp;
  final boolean alwaysFilter;
  final Function<IndexSearcher, Meter> meters;
  final Seat segmentSeat = new Seat();
  final Seat workerSeat = new Seat();

  final Filter filter;
  private final TextFormat expected;

  /** The parameters are those of {@link FuzzyRegexpQuery.Builder}. */
  protected VerifyingQuery(
      @Nullable String field,
      TextFormat expected,
      @Nullable ValueSource fallback,
      FuzzyRegexp regexp,
      boolean alwaysFilter,
      Function<IndexSearcher, Meter> meters) {
    this.field = field;
    this.fallback = fallback;
    this.regexp = regexp;
    this.alwaysFilter = alwaysFilter;
    this.meters = meters;
    this.expected = expected;
    this.filter = filterOf(regexp);
  }

  /** Makes verifiers; shared between threads. */
  protected interface Verifiers {
    Verifier create(boolean needsCosts, Meter meter);
  }

  /**
   * Prepares to verify.
   *
   * @param sought the query's own, or a copy with a lower budget once only better hits count
   */
  protected abstract Verifiers verifiers(FuzzyRegexp sought, Meter meter);

  /** A few words on what verifies, for {@link #toString} and explanations. */
  protected abstract String engineName();

  public final FuzzyRegexp regexp() {
    return regexp;
  }

  /**
   * Whether n-grams can rule documents out. If not, a search reads every document that has values.
   * This depends on the pattern, its options and the expected format, and not on any index.
   */
  public final boolean usesIndex() {
    return isServed() && filter.filters(expected, Meter.unlimited());
  }

  /** As {@link #usesIndex()}, but the searcher's meter can stop the planning. */
  public final boolean usesIndex(IndexSearcher searcher) {
    try (Meter meter = meters.apply(searcher)) {
      return isServed() && filter.filters(expected, meter);
    }
  }

  /** Whether a field of the expected format has the grams of the text that the pattern sees. */
  public final boolean isServed() {
    return expected.serves(rewriter());
  }

  final Rewriter rewriter() {
    return regexp.rewriter();
  }

  final Filter filterOf(FuzzyRegexp sought) {
    return field == null ? Filter.NONE : newFilter(sought);
  }

  /** It is called by the constructor, so it may use no field of a subclass. */
  protected Filter newFilter(FuzzyRegexp sought) {
    return ListFilter.forText(toLookFor(sought), sought.engine().nanosPerByte());
  }

  /** What tells where in the text the matches are: the programs with their lookaround as text. */
  static List<Program> toLookFor(FuzzyRegexp sought) {
    return sought.programs().stream().map(Program::spelledOut).toList();
  }

  @Override
  public final Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new VerifyingWeight(this, searcher, scoreMode.needsScores(), boost);
  }

  /** Shows itself as a leaf of its own field, whose terms mean nothing to others. */
  @Override
  public void visit(QueryVisitor visitor) {
    if (field == null || visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  /** Roughly what a cache that keeps this query holds on to. */
  @Override
  public final long ramBytesUsed() {
    return regexp.ramBytesUsed();
  }

  /** Names the pattern, the n-gram plan and the engine. */
  @Override
  public final String toString(@Nullable String defaultField) {
    return "fuzzy_regexp("
        + (field != null ? field : fallback)
        + ":"
        + regexp
        + ", plan="
        + (isServed()
            ? filter.describe(expected)
            : "scan(the field is not indexed for this [ignore])")
        + ", engine="
        + engineName()
        + ")";
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return sameClassAs(other)
        && other instanceof VerifyingQuery query
        && Objects.equals(field, query.field)
        && Objects.equals(fallback, query.fallback)
        && regexp.equals(query.regexp)
        && alwaysFilter == query.alwaysFilter;
  }

  @Override
  public final int hashCode() {
    return Objects.hash(classHash(), field, fallback, regexp, alwaysFilter);
  }
}
