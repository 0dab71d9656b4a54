package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.dsl.IgnoreSyntax;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.dsl.ReportSyntax;
import org.fuzzyregexp.dsl.UnknownKeys;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a {@code fuzzy_regexp} or {@code fuzzy_phrase} query, but for its field, boost and
 * name.
 *
 * <p>Between nodes they travel as they do in a request: by name, and only where they differ from
 * the default. So a release may add keys, and an older node refuses only a query that uses one.
 *
 * @param kind which query's defaults apply
 * @param givenFuzziness null unless the request sets it, since a pattern with caps then has none
 * @param dna the strands to search under {@code alphabet: dna}, and otherwise null
 */
public record QueryOptions(
    QueryKind kind,
    List<String> patterns,
    boolean isList,
    boolean literal,
    @Nullable Fuzziness givenFuzziness,
    boolean caseInsensitive,
    boolean wholeWords,
    Rewriter ignore,
    boolean transpositions,
    int prefixLength,
    @Nullable Strand dna,
    Costs costs,
    ReportOptions report,
    boolean requireIndex)
    implements Writeable, ToXContentFragment {

  private static final List<String> KEYS =
      List.of(
          "value",
          "literal",
          "fuzziness",
          "case_insensitive",
          "whole_words",
          "ignore",
          "transpositions",
          "prefix_length",
          "alphabet",
          "strand",
          "costs",
          "report",
          "require_index");

  /** Takes the keys that the enclosing query has besides these. */
  public interface OtherKeys {
    /** Returns whether the key, which is the input's place, was one of them. */
    boolean read(Input key);
  }

  /** A pattern with every other key at its default. */
  public static QueryOptions of(QueryKind kind, String value) {
    Builder options = new Builder(kind);
    options.patterns = List.of(value);
    return options.build();
  }

  /** A list of patterns with every other key at its default. */
  public static QueryOptions of(QueryKind kind, List<String> patterns) {
    Builder options = new Builder(kind);
    options.patterns = List.copyOf(patterns);
    options.isList = true;
    return options.build();
  }

  /** The pattern, or the first of a list. */
  public String value() {
    return patterns.get(0);
  }

  /** The given fuzziness, or else the default. */
  public Fuzziness fuzziness() {
    return givenFuzziness != null ? givenFuzziness : kind.fuzziness();
  }

  /**
   * Parses an object of keys, or a bare pattern, at the parser's current token, and checks the
   * pattern and this node's limits. That takes time linear in the request, so it suits a network
   * thread, which {@link #compile} does not.
   *
   * @throws ParsingException with the place and the cause
   */
  public static QueryOptions parse(QueryKind kind, XContentParser parser) throws IOException {
    return parse(kind, parser, key -> false);
  }

  public static QueryOptions parse(QueryKind kind, XContentParser parser, OtherKeys others)
      throws IOException {
    XContentLocation place = parser.getTokenLocation();
    Builder options = new Builder(kind);
    try {
      if (parser.currentToken() != Token.START_OBJECT) {
        options.read("value", patternsAt(parser));
      } else {
        XContentLocation ofPattern = place;
        while (parser.nextToken() == Token.FIELD_NAME) {
          String key = parser.currentName();
          place = parser.getTokenLocation();
          ofPattern = key.equals("value") ? place : ofPattern;
          parser.nextToken();
          options.read(key, valueOf(key, parser), others);
        }
        place = ofPattern;
      }
      return options.buildChecked();
    } catch (IllegalArgumentException e) {
      throw new ParsingException(place, "[{}] {}", kind.queryName(), e.getMessage());
    }
  }

  /**
   * Does the same for keys that have been read with {@link #valueOf}.
   *
   * @throws IllegalArgumentException with the cause
   */
  static QueryOptions parse(QueryKind kind, Map<String, @Nullable Object> keys, OtherKeys others) {
    Builder options = new Builder(kind);
    keys.forEach((key, given) -> options.read(key, given, others));
    return options.buildChecked();
  }

  /** Likewise where there are no other keys, as in a script or a processor. */
  public static QueryOptions parse(QueryKind kind, Map<String, @Nullable Object> keys) {
    return parse(kind, keys, key -> false);
  }

  static boolean isKey(String name) {
    return KEYS.contains(name);
  }

  /** What a key has at the parser's current token. */
  static @Nullable Object valueOf(String key, XContentParser parser) throws IOException {
    return key.equals("value") ? patternsAt(parser) : valueAt(parser);
  }

  /** Stops reading a list as soon as it is too long. */
  private static @Nullable Object patternsAt(XContentParser parser) throws IOException {
    if (parser.currentToken() != Token.START_ARRAY) {
      return valueAt(parser);
    }
    Limits limits = NodeServices.currentLimits();
    List<@Nullable Object> patterns = new ArrayList<>();
    while (parser.nextToken() != Token.END_ARRAY) {
      patterns.add(valueAt(parser));
      limits.check(Limit.PATTERNS, patterns.size());
    }
    return patterns;
  }

  /** A single value keeps its spelling, so that the pattern 1.50 does not become 1.5. */
  public static @Nullable Object valueAt(XContentParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> parser.mapOrdered();
      case START_ARRAY -> parser.list();
      default -> parser.textOrNull();
    };
  }

  /** Reads what {@link #writeTo(StreamOutput)} wrote. */
  public static QueryOptions readFrom(QueryKind kind, StreamInput in) throws IOException {
    return readFrom(kind, in, key -> false);
  }

  public static QueryOptions readFrom(QueryKind kind, StreamInput in, OtherKeys others)
      throws IOException {
    Builder options = new Builder(kind);
    for (int left = in.readVInt(); left > 0; left--) {
      options.read(in.readString(), in.readGenericValue(), others);
    }
    return options.build();
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    writeTo(out, Map.of());
  }

  /** Writes keys of the enclosing query among these. */
  public void writeTo(StreamOutput out, Map<String, Object> others) throws IOException {
    Map<String, Object> keys = keys();
    keys.putAll(others);
    out.writeMap(keys, StreamOutput::writeString, StreamOutput::writeGenericValue);
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    return builder.mapContents(keys());
  }

  /** In a fixed order, since the request cache compares the bytes. */
  Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("value", isList ? patterns : value());
    putUnless(keys, "literal", literal, kind.flags());
    if (givenFuzziness != null) {
      keys.put("fuzziness", givenFuzziness.toString());
    }
    putUnless(keys, "case_insensitive", caseInsensitive, kind.flags());
    putUnless(keys, "whole_words", wholeWords, kind.flags());
    putUnless(keys, "ignore", ignore.names(), kind.rewriter().names());
    putUnless(keys, "transpositions", transpositions, kind.flags());
    putUnless(keys, "prefix_length", prefixLength, 0);
    if (dna != null) {
      keys.put("alphabet", "dna");
      putUnless(keys, "strand", dna.key(), Strand.BOTH.key());
    }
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
    return compile(Meter.unlimited());
  }

  /** Likewise, and reserves its memory as it goes. That stays reserved. */
  public FuzzyRegexp compile(Meter meter) {
    return pattern(NodeServices.currentLimits()).compile(report, meter);
  }

  private void check(Limits limits) {
    pattern(limits).check(report);
  }

  private FuzzyRegexp.Builder pattern(Limits limits) {
    FuzzyRegexp.Builder pattern =
        (isList ? FuzzyRegexp.builder(patterns) : FuzzyRegexp.builder(value()))
            .defaults(kind)
            .literal(literal)
            .caseInsensitive(caseInsensitive)
            .wholeWords(wholeWords)
            .ignore(ignore.kinds())
            .transpositions(transpositions)
            .prefixLength(prefixLength)
            .dna(dna)
            .costs(costs)
            .limits(limits);
    return givenFuzziness != null ? pattern.fuzziness(givenFuzziness) : pattern;
  }

  /** Adds the pattern's warnings to the response to this thread's request. */
  public static void warn(FuzzyRegexp regexp) {
    for (String warning : regexp.warnings()) {
      HeaderWarning.addWarning("[{}] {}", NodeServices.NAME, warning);
    }
  }

  public Builder toBuilder() {
    Builder options = new Builder(kind);
    keys().forEach(options::read);
    options.costs = costs; // The keys do not tell whether a transposition was forbidden by name.
    return options;
  }

  /** The keys while they are being collected. */
  public static final class Builder {
    private final QueryKind kind;
    private @Nullable List<String> patterns;
    private boolean isList;
    public boolean literal;
    public @Nullable Fuzziness fuzziness;
    public boolean caseInsensitive;
    public boolean wholeWords;
    public Rewriter ignore;
    public boolean transpositions;
    public int prefixLength;
    public boolean isDna;
    public @Nullable Strand strand;
    public Costs costs = Costs.UNIT;
    public ReportOptions report = ReportOptions.DEFAULT;
    public boolean requireIndex;

    private Builder(QueryKind kind) {
      this.kind = kind;
      literal = kind.flags();
      caseInsensitive = kind.flags();
      wholeWords = kind.flags();
      transpositions = kind.flags();
      ignore = kind.rewriter();
    }

    private void read(String key, @Nullable Object given, OtherKeys others) {
      if (!others.read(new Input(key, given))) {
        read(key, given);
      }
    }

    private QueryOptions buildChecked() {
      QueryOptions options = build();
      options.check(NodeServices.currentLimits());
      return options;
    }

    private void read(String key, @Nullable Object given) {
      Input input = new Input(key, given);
      switch (key) {
        case "value" -> readPatterns(input);
        case "literal" -> literal = input.bool();
        case "fuzziness" ->
            fuzziness = Fuzziness.parse(input.text("a number, a share such as 20% or AUTO"));
        case "case_insensitive" -> caseInsensitive = input.bool();
        case "whole_words" -> wholeWords = input.bool();
        case "ignore" -> ignore = IgnoreSyntax.read(input);
        case "transpositions" -> transpositions = input.bool();
        case "prefix_length" -> prefixLength = input.integer();
        case "alphabet" -> isDna = isDna(input);
        case "strand" -> strand = Strand.parse(input.text("both, forward or reverse"));
        case "costs" -> costs = CostsSyntax.read(input);
        case "report" -> report = ReportSyntax.read(ReportOptions.DEFAULT, input);
        case "require_index" -> requireIndex = input.bool();
        default -> throw UnknownKeys.refusal(key, KEYS);
      }
    }

    private static boolean isDna(Input alphabet) {
      String expected = "dna or text";
      return switch (alphabet.text(expected).toLowerCase(Locale.ROOT)) {
        case "dna" -> true;
        case "text" -> false;
        default -> throw alphabet.expected(expected);
      };
    }

    private void readPatterns(Input value) {
      isList = value.value() instanceof List<?>;
      patterns =
          isList
              ? value.elements().stream().map(each -> each.text("a pattern, as a string")).toList()
              : List.of(value.text("the pattern, as a string, or a list of them"));
    }

    public QueryOptions build() {
      if (patterns == null || patterns.isEmpty()) {
        throw new IllegalArgumentException(
            "needs the key [value], which holds the pattern or a list of at least one");
      }
      if (strand != null && !isDna) {
        throw new IllegalArgumentException("[strand] needs [alphabet: dna]");
      }
      // Costs do not send a transposition that is never allowed, so this key has to say it.
      boolean forbidsSwaps = costs.namesTranspose() && costs.transpose() == Costs.NEVER;
      return new QueryOptions(
          kind,
          patterns,
          isList,
          literal,
          fuzziness,
          caseInsensitive,
          wholeWords,
          ignore,
          transpositions && !forbidsSwaps,
          prefixLength,
          isDna && strand == null ? Strand.BOTH : strand,
          costs,
          report,
          requireIndex);
    }
  }
}
