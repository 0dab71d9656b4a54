package org.fuzzyregexp.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.elasticsearch.compat.BaseQueryBuilder;
import org.fuzzyregexp.elasticsearch.query.FieldList;
import org.fuzzyregexp.elasticsearch.query.OlderNodes;
import org.fuzzyregexp.elasticsearch.query.QueryBody;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.elasticsearch.query.QueryOptionsBuilder;
import org.fuzzyregexp.elasticsearch.query.ShardQuery;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/**
 * All of the queries {@code fuzzy_regexp} and {@code fuzzy_phrase} but their names and defaults.
 *
 * @param <B> the query's own class
 */
public abstract class PatternQueryBuilder<B extends PatternQueryBuilder<B>>
    extends BaseQueryBuilder<B> {
  private FieldList fields;
  private QueryOptions options;

  PatternQueryBuilder(String fieldName, QueryOptions options) {
    if (fieldName == null || fieldName.isEmpty()) {
      throw new IllegalArgumentException(
          "[" + options.kind().queryName() + "] needs the name of a field");
    }
    this.fields = FieldList.of(fieldName);
    this.options = options;
  }

  PatternQueryBuilder(QueryKind kind, StreamInput in) throws IOException {
    super(in);
    QueryBody body = QueryBody.readFrom(kind, in);
    fields = body.fields();
    options = body.options();
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    QueryBody.write(fields, options, out);
  }

  /** Parses the object that follows the query's name, and checks the pattern and the limits. */
  static <B extends PatternQueryBuilder<B>> B parse(
      QueryKind kind, XContentParser parser, BiFunction<String, QueryOptions, B> create)
      throws IOException {
    QueryBody body = QueryBody.parse(kind, parser);
    OlderNodes.check(body);
    PatternQueryBuilder<B> query = create.apply(body.fields().firstName(), body.options());
    query.fields = body.fields();
    return query.boost(body.boost()).queryName(body.name());
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(getWriteableName());
    if (fields.isOneName()) {
      builder.startObject(fields.firstName());
    } else {
      builder.field(FieldList.KEY, fields.written());
    }
    options.toXContent(builder, params);
    boostAndQueryNameToXContent(builder);
    if (fields.isOneName()) {
      builder.endObject();
    }
    builder.endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    return new ShardQuery(options, context).onFields(fields, queryName());
  }

  /** The field to search, or the first of several. */
  public String fieldName() {
    return fields.firstName();
  }

  /** The fields to search, as {@link #fields(List)} takes them. */
  public List<String> fields() {
    return fields.written();
  }

  /**
   * The fields to search, in place of the constructor's. Each is a name or a wildcard, and may have
   * a weight, as in {@code title^2}. The best field scores.
   */
  @SuppressWarnings("unchecked") // B is the class of this query.
  public B fields(List<String> fields) {
    this.fields = FieldList.read(new Input(FieldList.KEY, fields));
    return (B) this;
  }

  /** The patterns of a list, or else the one pattern. */
  public List<String> patterns() {
    return options.patterns();
  }

  /** The pattern, or the first of a list. */
  public String value() {
    return options.value();
  }

  public boolean literal() {
    return options.literal();
  }

  /** Whether the pattern is plain text, in which no symbol is special. */
  public B literal(boolean literal) {
    return with(keys -> keys.literal = literal);
  }

  public Fuzziness fuzziness() {
    return options.fuzziness();
  }

  /** The highest total cost of a match. */
  public B fuzziness(double budget) {
    return fuzziness(Fuzziness.of(budget));
  }

  /** The highest total cost of a match: a number, a share or {@link Fuzziness#AUTO}. */
  public B fuzziness(Fuzziness fuzziness) {
    return with(keys -> keys.fuzziness = Objects.requireNonNull(fuzziness, "fuzziness"));
  }

  public boolean caseInsensitive() {
    return options.caseInsensitive();
  }

  /** The same as a leading {@code (?i)}. */
  public B caseInsensitive(boolean caseInsensitive) {
    return with(keys -> keys.caseInsensitive = caseInsensitive);
  }

  public boolean wholeWords() {
    return options.wholeWords();
  }

  /** Whether a match begins with the first symbol of a word and ends with the last of one. */
  public B wholeWords(boolean wholeWords) {
    return with(keys -> keys.wholeWords = wholeWords);
  }

  /** The differences that cost nothing. */
  public Set<Ignore> ignored() {
    return options.ignore().kinds();
  }

  /** The differences that cost nothing, in place of the default ones. */
  public B ignore(Ignore... kinds) {
    return with(keys -> keys.ignore = Rewriter.of(List.of(kinds)));
  }

  public boolean transpositions() {
    return options.transpositions();
  }

  /** Whether a swap of two neighbours costs 1, where the costs do not price it themselves. */
  public B transpositions(boolean transpositions) {
    return with(keys -> keys.transpositions = transpositions);
  }

  public int prefixLength() {
    return options.prefixLength();
  }

  /** How many first symbols take no edit. It needs {@link #literal}. */
  public B prefixLength(int prefixLength) {
    return with(keys -> keys.prefixLength = prefixLength);
  }

  /** The strands on which a pattern of DNA is sought; null for any other pattern. */
  public @Nullable Strand strand() {
    return options.dna();
  }

  /** Sets {@code alphabet: dna} with this {@code strand}. With null the pattern is text. */
  public B dna(@Nullable Strand strand) {
    return with(
        keys -> {
          keys.isDna = strand != null;
          keys.strand = strand;
        });
  }

  public Costs costs() {
    return options.costs();
  }

  /** What each edit costs; {@link Costs#UNIT} by default. */
  public B costs(Costs costs) {
    return with(keys -> keys.costs = Objects.requireNonNull(costs, "costs"));
  }

  public ReportOptions report() {
    return options.report();
  }

  /** Which matches are marked and reported. It has no effect on which documents match. */
  public B report(ReportOptions report) {
    return with(keys -> keys.report = Objects.requireNonNull(report, "report"));
  }

  public boolean requireIndex() {
    return options.requireIndex();
  }

  /** Whether to refuse a search that would have to read every document. */
  public B requireIndex(boolean requireIndex) {
    return with(keys -> keys.requireIndex = requireIndex);
  }

  @SuppressWarnings("unchecked") // B is the class of this query.
  private B with(Consumer<QueryOptionsBuilder> change) {
    QueryOptionsBuilder keys = options.toBuilder();
    change.accept(keys);
    options = keys.build();
    return (B) this;
  }

  @Override
  public String getWriteableName() {
    return options.kind().queryName();
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }

  @Override
  protected boolean doEquals(B other) {
    PatternQueryBuilder<B> that = other;
    return fields.equals(that.fields) && options.equals(that.options);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(fields, options);
  }
}
