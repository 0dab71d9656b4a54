package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.io.stream.Writeable;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.xcontent.ToXContentFragment;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentLocation;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.dsl.ReportSyntax;
import org.fuzzyregexp.dsl.UnknownKeys;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.assemble.Reporter;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a {@code fuzzy_regexp} query, but for its field, boost and name.
 *
 * <p>Between nodes they travel as they do in a request: by name, and only where they differ from
 * the default. So a release may add keys, and an older node refuses only a query that uses one.
 */
public record QueryOptions(
    String value,
    boolean literal,
    Fuzziness fuzziness,
    boolean caseInsensitive,
    Costs costs,
    ReportOptions report,
    boolean requireIndex)
    implements Writeable, ToXContentFragment {

  private static final List<String> KEYS =
      List.of(
          "value", "literal", "fuzziness", "case_insensitive", "costs", "report", "require_index");

  /** Takes the keys that the enclosing query has besides these. */
  public interface OtherKeys {
    /** Returns whether the key, which is the input's place, was one of them. */
    boolean read(Input key);
  }

  /** A pattern with every other key at its default. */
  public static QueryOptions of(String value) {
    Builder options = new Builder();
    options.value = value;
    return options.build();
  }

  /**
   * Parses an object of keys, or a bare pattern, at the parser's current token, and checks the
   * pattern and this node's limits. That takes time linear in the request, so it suits a network
   * thread, which {@link #compile} does not.
   *
   * @throws ParsingException with the place and the cause
   */
  public static QueryOptions parse(XContentParser parser) throws IOException {
    return parse(parser, key -> false);
  }

  public static QueryOptions parse(XContentParser parser, OtherKeys others) throws IOException {
    XContentLocation place = parser.getTokenLocation();
    Builder options = new Builder();
    try {
      if (parser.currentToken() != Token.START_OBJECT) {
        options.read("value", valueAt(parser));
      } else {
        XContentLocation ofPattern = place;
        while (parser.nextToken() == Token.FIELD_NAME) {
          String key = parser.currentName();
          place = parser.getTokenLocation();
          ofPattern = key.equals("value") ? place : ofPattern;
          parser.nextToken();
          Object given = valueAt(parser);
          if (!others.read(new Input(key, given))) {
            options.read(key, given);
          }
        }
        place = ofPattern;
      }
      QueryOptions parsed = options.build();
      parsed.check(NodeServices.currentLimits());
      return parsed;
    } catch (IllegalArgumentException e) {
      throw new ParsingException(place, "[{}] {}", NodeServices.NAME, e.getMessage());
    }
  }

  /** A single value keeps its spelling, so that the pattern 1.50 does not become 1.5. */
  private static @Nullable Object valueAt(XContentParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> parser.mapOrdered();
      case START_ARRAY -> parser.list();
      default -> parser.textOrNull();
    };
  }

  /** Reads what {@link #writeTo} wrote. */
  public static QueryOptions readFrom(StreamInput in) throws IOException {
    Builder options = new Builder();
    for (int left = in.readVInt(); left > 0; left--) {
      options.read(in.readString(), in.readGenericValue());
    }
    return options.build();
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeMap(keys(), StreamOutput::writeString, StreamOutput::writeGenericValue);
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    return builder.mapContents(keys());
  }

  /** In a fixed order, since the request cache compares the bytes. */
  private Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("value", value);
    putUnless(keys, "literal", literal, false);
    putUnless(keys, "fuzziness", fuzziness.toString(), Fuzziness.AUTO.toString());
    putUnless(keys, "case_insensitive", caseInsensitive, false);
    putUnless(keys, "costs", CostsSyntax.write(costs), Map.of());
    putUnless(keys, "report", ReportSyntax.write(report), Map.of());
    putUnless(keys, "require_index", requireIndex, false);
    return keys;
  }

  private static void putUnless(Map<String, Object> keys, String key, Object value, Object usual) {
    if (!value.equals(usual)) {
      keys.put(key, value);
    }
  }

  /**
   * Compiles the pattern under this node's limits.
   *
   * @throws IllegalArgumentException if it is malformed or past a limit
   */
  public FuzzyRegexp compile() {
    Limits limits = NodeServices.currentLimits();
    FuzzyRegexp regexp = pattern(limits).compile();
    Reporter.check(regexp.program().pattern(), report, limits);
    return regexp;
  }

  private void check(Limits limits) {
    Reporter.check(pattern(limits).check(), report, limits);
  }

  private FuzzyRegexp.Builder pattern(Limits limits) {
    return FuzzyRegexp.builder(value)
        .literal(literal)
        .caseInsensitive(caseInsensitive)
        .fuzziness(fuzziness)
        .costs(costs)
        .limits(limits);
  }

  /** Adds the pattern's warnings to the response to this thread's request. */
  public static void warn(FuzzyRegexp regexp) {
    for (String warning : regexp.warnings()) {
      HeaderWarning.addWarning("[{}] {}", NodeServices.NAME, warning);
    }
  }

  public Builder toBuilder() {
    Builder options = new Builder();
    keys().forEach(options::read);
    return options;
  }

  /** The keys while they are being collected. */
  public static final class Builder {
    @Nullable String value;
    public boolean literal;
    public Fuzziness fuzziness = Fuzziness.AUTO;
    public boolean caseInsensitive;
    public Costs costs = Costs.UNIT;
    public ReportOptions report = ReportOptions.DEFAULT;
    public boolean requireIndex;

    private void read(String key, @Nullable Object given) {
      Input input = new Input(key, given);
      switch (key) {
        case "value" -> value = input.text("the pattern, as a string");
        case "literal" -> literal = input.bool();
        case "fuzziness" -> fuzziness = Fuzziness.parse(input.text("a number or AUTO"));
        case "case_insensitive" -> caseInsensitive = input.bool();
        case "costs" -> costs = CostsSyntax.read(input);
        case "report" -> report = ReportSyntax.read(ReportOptions.DEFAULT, input);
        case "require_index" -> requireIndex = input.bool();
        default -> throw UnknownKeys.refusal(key, KEYS);
      }
    }

    public QueryOptions build() {
      if (value == null) {
        throw new IllegalArgumentException("needs the key [value], which holds the pattern");
      }
      return new QueryOptions(
          value, literal, fuzziness, caseInsensitive, costs, report, requireIndex);
    }
  }
}
