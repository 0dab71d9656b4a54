package org.fuzzyregexp.elasticsearch;

import java.io.IOException;
import java.util.List;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.report.ReportOptions;

/**
 * The {@code fuzzy_regexp} query: finds a regular expression anywhere in a field's values, with
 * errors allowed. A document scores {@code boost / (1 + its lowest cost)}.
 *
 * <pre>{@code
 * new FuzzyRegexpQueryBuilder("body", "invoice (?<number>\\d{6})").fuzziness(2)
 * }</pre>
 */
public final class FuzzyRegexpQueryBuilder extends PatternQueryBuilder<FuzzyRegexpQueryBuilder> {
  /** The query's name in a request. */
  public static final String NAME = "fuzzy_regexp";

  /** A query for a pattern in a field, with every other key at its default. */
  public FuzzyRegexpQueryBuilder(String fieldName, String value) {
    this(fieldName, QueryOptions.of(QueryKind.REGEXP, value));
  }

  /** A query for any of a list of patterns, each with its own budget. */
  public static FuzzyRegexpQueryBuilder anyOf(String fieldName, List<String> patterns) {
    return new FuzzyRegexpQueryBuilder(fieldName, QueryOptions.of(QueryKind.REGEXP, patterns));
  }

  private FuzzyRegexpQueryBuilder(String fieldName, QueryOptions options) {
    super(fieldName, options);
  }

  /** Reads a query that another node wrote. */
  public FuzzyRegexpQueryBuilder(StreamInput in) throws IOException {
    super(QueryKind.REGEXP, in);
  }

  /** Parses the object that follows the query's name, and checks the pattern and the limits. */
  public static FuzzyRegexpQueryBuilder fromXContent(XContentParser parser) throws IOException {
    return parse(QueryKind.REGEXP, parser, FuzzyRegexpQueryBuilder::new);
  }

  // Programs that were compiled against 0.1.0 link to these methods by their return type.

  @Override
  public FuzzyRegexpQueryBuilder literal(boolean literal) {
    return super.literal(literal);
  }

  @Override
  public FuzzyRegexpQueryBuilder fuzziness(double budget) {
    return super.fuzziness(budget);
  }

  @Override
  public FuzzyRegexpQueryBuilder fuzziness(Fuzziness fuzziness) {
    return super.fuzziness(fuzziness);
  }

  @Override
  public FuzzyRegexpQueryBuilder caseInsensitive(boolean caseInsensitive) {
    return super.caseInsensitive(caseInsensitive);
  }

  @Override
  public FuzzyRegexpQueryBuilder costs(Costs costs) {
    return super.costs(costs);
  }

  @Override
  public FuzzyRegexpQueryBuilder report(ReportOptions report) {
    return super.report(report);
  }

  @Override
  public FuzzyRegexpQueryBuilder requireIndex(boolean requireIndex) {
    return super.requireIndex(requireIndex);
  }
}
