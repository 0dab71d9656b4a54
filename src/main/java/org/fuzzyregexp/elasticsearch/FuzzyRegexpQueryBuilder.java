package org.fuzzyregexp.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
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
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.elasticsearch.compat.BaseQueryBuilder;
import org.fuzzyregexp.elasticsearch.query.ClauseRequest;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.elasticsearch.query.ShardQuery;
import org.fuzzyregexp.report.ReportOptions;
import org.jspecify.annotations.Nullable;

/**
 * The {@code fuzzy_regexp} query: finds a regular expression anywhere in a field's values, with
 * errors allowed. A document scores {@code boost / (1 + its lowest cost)}.
 *
 * <pre>{@code
 * new FuzzyRegexpQueryBuilder("body", "invoice (?<number>\\d{6})").fuzziness(2)
 * }</pre>
 */
public final class FuzzyRegexpQueryBuilder extends BaseQueryBuilder<FuzzyRegexpQueryBuilder> {
  /** The query's name in a request. */
  public static final String NAME = "fuzzy_regexp";

  private final String fieldName;
  private QueryOptions options;

  /** A query for a pattern in a field, with every other key at its default. */
  public FuzzyRegexpQueryBuilder(String fieldName, String value) {
    this(fieldName, QueryOptions.of(value));
  }

  /** A query for any of a list of patterns, each with its own budget. */
  public static FuzzyRegexpQueryBuilder anyOf(String fieldName, List<String> patterns) {
    return new FuzzyRegexpQueryBuilder(fieldName, QueryOptions.of(patterns));
  }

  private FuzzyRegexpQueryBuilder(String fieldName, QueryOptions options) {
    if (fieldName == null || fieldName.isEmpty()) {
      throw new IllegalArgumentException("[" + NAME + "] needs the name of a field");
    }
    this.fieldName = fieldName;
    this.options = options;
  }

  /** Reads a query that another node wrote. */
  public FuzzyRegexpQueryBuilder(StreamInput in) throws IOException {
    super(in);
    fieldName = in.readString();
    options = QueryOptions.readFrom(in);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(fieldName);
    options.writeTo(out);
  }

  /** Parses the object that follows the query's name, and checks the pattern and the limits. */
  public static FuzzyRegexpQueryBuilder fromXContent(XContentParser parser) throws IOException {
    if (parser.nextToken() != Token.FIELD_NAME) {
      throw malformed(parser, "needs a field");
    }
    String fieldName = parser.currentName();
    parser.nextToken();
    CommonKeys common = new CommonKeys();
    QueryOptions options = QueryOptions.parse(parser, common);
    if (parser.nextToken() != Token.END_OBJECT) {
      throw malformed(
          parser,
          "takes one field, but found [" + fieldName + "] and [" + parser.currentName() + "]");
    }
    return new FuzzyRegexpQueryBuilder(fieldName, options)
        .boost(common.boost)
        .queryName(common.name);
  }

  private static ParsingException malformed(XContentParser parser, String fault) {
    return new ParsingException(
        parser.getTokenLocation(),
        "[{}] {}; write {}",
        NAME,
        fault,
        "{\"" + NAME + "\": {\"my_field\": {\"value\": \"pattern\", \"fuzziness\": 1}}}");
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
    builder.startObject(NAME).startObject(fieldName);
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
  public FuzzyRegexpQueryBuilder literal(boolean literal) {
    return with(keys -> keys.literal = literal);
  }

  public Fuzziness fuzziness() {
    return options.fuzziness();
  }

  /** The highest total cost of a match. */
  public FuzzyRegexpQueryBuilder fuzziness(double budget) {
    return fuzziness(Fuzziness.of(budget));
  }

  /** The highest total cost of a match; {@link Fuzziness#AUTO} by default. */
  public FuzzyRegexpQueryBuilder fuzziness(Fuzziness fuzziness) {
    return with(keys -> keys.fuzziness = Objects.requireNonNull(fuzziness, "fuzziness"));
  }

  public boolean caseInsensitive() {
    return options.caseInsensitive();
  }

  /** The same as a leading {@code (?i)}. */
  public FuzzyRegexpQueryBuilder caseInsensitive(boolean caseInsensitive) {
    return with(keys -> keys.caseInsensitive = caseInsensitive);
  }

  public Costs costs() {
    return options.costs();
  }

  /** What each edit costs; {@link Costs#UNIT} by default. */
  public FuzzyRegexpQueryBuilder costs(Costs costs) {
    return with(keys -> keys.costs = Objects.requireNonNull(costs, "costs"));
  }

  public ReportOptions report() {
    return options.report();
  }

  /** Which matches are marked and reported. It has no effect on which documents match. */
  public FuzzyRegexpQueryBuilder report(ReportOptions report) {
    return with(keys -> keys.report = Objects.requireNonNull(report, "report"));
  }

  public boolean requireIndex() {
    return options.requireIndex();
  }

  /** Whether to refuse a search that would have to read every document. */
  public FuzzyRegexpQueryBuilder requireIndex(boolean requireIndex) {
    return with(keys -> keys.requireIndex = requireIndex);
  }

  private FuzzyRegexpQueryBuilder with(Consumer<QueryOptions.Builder> change) {
    QueryOptions.Builder keys = options.toBuilder();
    change.accept(keys);
    options = keys.build();
    return this;
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }

  @Override
  protected boolean doEquals(FuzzyRegexpQueryBuilder other) {
    return fieldName.equals(other.fieldName) && options.equals(other.options);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(fieldName, options);
  }
}
