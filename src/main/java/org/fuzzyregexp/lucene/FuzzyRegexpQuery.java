package org.fuzzyregexp.lucene;

import java.util.List;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.plan.Sieve;
import org.fuzzyregexp.lucene.stored.NearBlocks;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.scan.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents in which some value holds a match of a {@link FuzzyRegexp}, and scores each
 * {@code boost / (1 + its lowest cost)}. The hits are the same whether the n-grams of a {@link
 * FuzzyTextField} narrow the search or every value is read.
 *
 * <pre>{@code
 * FuzzyRegexp invoice = FuzzyRegexp.builder("invoice \\d{6}").compile();
 * TopDocs hits = searcher.search(new FuzzyRegexpQuery("body", invoice), 10);
 * }</pre>
 */
public final class FuzzyRegexpQuery extends VerifyingQuery {
  /** Searches a {@link FuzzyTextField} or {@link FuzzyTextFields}. */
  public FuzzyRegexpQuery(String field, FuzzyRegexp regexp) {
    this(builder(regexp).field(field));
  }

  private FuzzyRegexpQuery(Builder builder) {
    super(
        builder.field,
        builder.expected,
        builder.fallback,
        builder.regexp,
        builder.alwaysFilter,
        builder.meters);
  }

  public static Builder builder(FuzzyRegexp regexp) {
    return new Builder(regexp);
  }

  @Override
  protected Verifiers verifiers(FuzzyRegexp sought, Meter planning) {
    Engine engine = sought.engine();
    boolean needsNoSieve = sought.listEngine() != null || engine.seeksPieces();
    List<Program> located = toLookFor(sought);
    Sieve sieve = needsNoSieve ? null : Sieve.before(engine, located.get(0), planning);
    Reach reach = Reach.ofAll(located, planning);
    int context = NearBlocks.contextBytes(sought.programs());
    boolean costsDiffer = sought.budget() > 0;
    return (needsCosts, meter) ->
        new TextVerifier(
            new Batch(engine.newScanner(meter), context, needsCosts && costsDiffer, meter),
            sieve,
            new NearBlocks(reach, context, meter),
            meter);
  }

  @Override
  protected String engineName() {
    return regexp.engine().name();
  }

  /** Needs a field, a fallback or both. */
  public static final class Builder {
    private final FuzzyRegexp regexp;
    private @Nullable String field;
    private @Nullable ValueSource fallback;
    private TextFormat expected = TextFormat.FIRST;
    private boolean alwaysFilter;
    private Function<IndexSearcher, Meter> meters = searcher -> Meter.unlimited();

    private Builder(FuzzyRegexp regexp) {
      this.regexp = regexp;
    }

    /** The name of a {@link FuzzyTextField}, or null for none. */
    public Builder field(@Nullable String name) {
      field = name;
      return this;
    }

    /**
     * The field's format, for {@link #usesIndex()} and {@link #toString()} alone: a search goes by
     * what each segment says. Not public API: it may change in any release.
     */
    public Builder expected(TextFormat format) {
      expected = format;
      return this;
    }

    /** The values of documents that lack the field. With null, those documents do not match. */
    public Builder fallback(@Nullable ValueSource source) {
      fallback = source;
      return this;
    }

    /** Whether to use the n-grams even in a segment where reading every value looks cheaper. */
    public Builder alwaysFilter(boolean always) {
      alwaysFilter = always;
      return this;
    }

    /**
     * Lets the caller cancel a search and account for its memory. The function is given the
     * searcher that runs the query, on any of its threads, and must return a new meter each time.
     * Lucene does not tell a query when a search is over, so the caller closes the meters then. The
     * function is no part of the query's identity.
     */
    public Builder meters(Function<IndexSearcher, Meter> newMeter) {
      meters = newMeter;
      return this;
    }

    public FuzzyRegexpQuery build() {
      if (field == null && fallback == null) {
        throw new IllegalArgumentException("the query needs a field or a fallback to read from");
      }
      return new FuzzyRegexpQuery(this);
    }
  }
}
