package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.io.stream.Writeable;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.xcontent.ToXContentFragment;
import org.elasticsearch.xcontent.XContentBuilder;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.dsl.ReportSyntax;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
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

  /** Takes the keys that the enclosing query has besides these. */
  public interface OtherKeys {
    /** Returns whether the key, which is the input's place, was one of them. */
    boolean read(Input key);
  }

  /** A pattern with every other key at its default. */
  public static QueryOptions of(QueryKind kind, String value) {
    QueryOptionsBuilder options = new QueryOptionsBuilder(kind);
    options.patterns = List.of(value);
    return options.build();
  }

  /** A list of patterns with every other key at its default. */
  public static QueryOptions of(QueryKind kind, List<String> patterns) {
    QueryOptionsBuilder options = new QueryOptionsBuilder(kind);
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
   * Takes keys that have been read with {@link QueryOptionsParser#valueOf}, and checks the pattern
   * and this node's limits.
   *
   * @throws IllegalArgumentException with the cause
   */
  static QueryOptions parse(QueryKind kind, Map<String, @Nullable Object> keys, OtherKeys others) {
    QueryOptionsBuilder options = new QueryOptionsBuilder(kind);
    keys.forEach((key, given) -> options.read(key, given, others));
    return options.buildChecked();
  }

  /** Takes and checks the keys of a script or a processor, which have none besides these. */
  public static QueryOptions parse(QueryKind kind, Map<String, @Nullable Object> keys) {
    return parse(kind, keys, key -> false);
  }

  /** Reads what {@link #writeTo(StreamOutput)} wrote. */
  public static QueryOptions readFrom(QueryKind kind, StreamInput in) throws IOException {
    return readFrom(kind, in, key -> false);
  }

  public static QueryOptions readFrom(QueryKind kind, StreamInput in, OtherKeys others)
      throws IOException {
    QueryOptionsBuilder options = new QueryOptionsBuilder(kind);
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
    putUnless(keys, "literal", literal, kind.flagsAreOn());
    if (givenFuzziness != null) {
      keys.put("fuzziness", givenFuzziness.toString());
    }
    putUnless(keys, "case_insensitive", caseInsensitive, kind.flagsAreOn());
    putUnless(keys, "whole_words", wholeWords, kind.flagsAreOn());
    putUnless(keys, "ignore", ignore.names(), kind.rewriter().names());
    putUnless(keys, "transpositions", transpositions, kind.flagsAreOn());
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
   * Compiles the pattern under this node's limits. It reserves its memory as it goes, and leaves
   * that reserved.
   *
   * @throws IllegalArgumentException if it is malformed or past a limit
   */
  public FuzzyRegexp compile(Meter meter) {
    return pattern(NodeServices.currentLimits()).compile(report, meter);
  }

  void check(Limits limits) {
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

  public QueryOptionsBuilder toBuilder() {
    QueryOptionsBuilder options = new QueryOptionsBuilder(kind);
    keys().forEach(options::read);
    options.costs = costs; // The keys do not tell whether a transposition was forbidden by name.
    return options;
  }
}
