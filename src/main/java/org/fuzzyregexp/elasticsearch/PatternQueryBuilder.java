package org.fuzzyregexp.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.elasticsearch.compat.BaseQueryBuilder;
import org.fuzzyregexp.elasticsearch.query.ClauseRequest;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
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
  private final String fieldName;
  private QueryOptions options;

  PatternQueryBuilder(String fieldName, QueryOptions options) {
    if (fieldName == null || fieldName.isEmpty()) {
      throw new IllegalArgumentException(
          "[" + options.kind().queryName() + "] needs the name of a field");
    }
    this.fieldName = fieldName;
    this.options = options;
  }

  PatternQueryBuilder(QueryKind kind, StreamInput in) throws IOException {
    super(in);
    fieldName = in.readString();
    options = QueryOptions.readFrom(kind, in);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(fieldName);
    options.writeTo(out);
  }

  /** Parses the object that follows the query's name, and checks the pattern and the limits. */
  static <B extends PatternQueryBuilder<B>> B parse(
      QueryKind kind, XContentParser parser, BiFunction<String, QueryOptions, B> create)
      throws IOException {
    if (parser.nextToken() != Token.FIELD_NAME) {
      throw malformed(kind, parser, "needs a field");
    }
    String fieldName = parser.currentName();
    parser.nextToken();
    CommonKeys common = new CommonKeys();
    QueryOptions options = QueryOptions.parse(kind, parser, common);
    if (parser.nextToken() != Token.END_OBJECT) {
      throw malformed(
          kind,
          parser,
          "takes one field, but found [" + fieldName + "] and [" + parser.currentName() + "]");
    }
    return create.apply(fieldName, options).boost(common.boost).queryName(common.name);
  }

  private static ParsingException malformed(QueryKind kind, XContentParser parser, String fault) {
    return new ParsingException(
        parser.getTokenLocation(),
        "[{}] {}; write {}",
        kind.queryName(),
        fault,
        "{\""
            + kind.queryName()
            + "\": {\"my_field\": {\"value\": \"pattern\", \"fuzziness\": 1}}}");
  }

  /** The keys that every query has. */
  private static final class CommonKeys implements QueryOptions.OtherKeys {
    private float boost = DEFAULT_BOOST;
    private @Nullable String name;

    @Override
    public boolean read(Input key) {
      switch (key.place()) {
        case "boost" -> {
          String expected = "a number, zero or more";
          boost = (float) key.number(expected);
          if (Float.compare(boost, 0) < 0 || Float.isInfinite(boost)) {
            throw key.expected(expected);
          }
        }
        case "_name" -> name = key.text("a string");
        default -> {
          return false;
        }
      }
      return true;
    }
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(getWriteableName()).startObject(fieldName);
    options.toXContent(builder, params);
    boostAndQueryNameToXContent(builder);
    builder.endObject().endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    return new ShardQuery(new ClauseRequest(fieldName, queryName(), options), context).build();
  }

  /** The field to search. */
  public String fieldName() {
    return fieldName;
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
  private B with(Consumer<QueryOptions.Builder> change) {
    QueryOptions.Builder keys = options.toBuilder();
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
    return fieldName.equals(that.fieldName) && options.equals(that.options);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(fieldName, options);
  }
}
