package org.fuzzyregexp.elasticsearch;

import java.io.IOException;
import java.util.List;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;

/**
 * The {@code fuzzy_phrase} query: finds words as a person types them, whatever the case, accents,
 * hyphenation and line breaks, with one error in five symbols. It has the keys, scores, report and
 * marks of {@link FuzzyRegexpQueryBuilder}, and only the defaults differ.
 *
 * <pre>{@code
 * new FuzzyPhraseQueryBuilder("body", "advisory board")
 * }</pre>
 */
public final class FuzzyPhraseQueryBuilder extends PatternQueryBuilder<FuzzyPhraseQueryBuilder> {
  /** The query's name in a request. */
  public static final String NAME = "fuzzy_phrase";

  /** A query for a phrase in a field, with every other key at its default. */
  public FuzzyPhraseQueryBuilder(String fieldName, String value) {
    this(fieldName, QueryOptions.of(QueryKind.PHRASE, value));
  }

  /** A query for any of a list of phrases, each with its own budget. */
  public static FuzzyPhraseQueryBuilder anyOf(String fieldName, List<String> phrases) {
    return new FuzzyPhraseQueryBuilder(fieldName, QueryOptions.of(QueryKind.PHRASE, phrases));
  }

  private FuzzyPhraseQueryBuilder(String fieldName, QueryOptions options) {
    super(fieldName, options);
  }

  /** Reads a query that another node wrote. */
  public FuzzyPhraseQueryBuilder(StreamInput in) throws IOException {
    super(QueryKind.PHRASE, in);
  }

  /** Parses the object that follows the query's name, and checks the phrase and the limits. */
  public static FuzzyPhraseQueryBuilder fromXContent(XContentParser parser) throws IOException {
    return parse(QueryKind.PHRASE, parser, FuzzyPhraseQueryBuilder::new);
  }
}
