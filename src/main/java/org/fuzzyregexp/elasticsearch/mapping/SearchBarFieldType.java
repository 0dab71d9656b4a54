package org.fuzzyregexp.elasticsearch.mapping;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.similarities.BooleanSimilarity;
import org.elasticsearch.common.lucene.BytesRefs;
import org.elasticsearch.common.unit.Fuzziness;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.similarity.SimilarityProvider;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.elasticsearch.query.ShardQuery;
import org.fuzzyregexp.lucene.LateRefusal;
import org.jspecify.annotations.Nullable;

/** Answers the server's own queries, which Kibana's bars and ES|QL send, with this plugin's. */
abstract class SearchBarFieldType extends PatternFieldType {
  /**
   * Text reaches the methods below whole. A quoted one needs a second token, or the server drops
   * its slop. Having a similarity makes {@code combined_fields}, which reads terms, refuse the
   * field.
   */
  private static final TextSearchInfo WHOLE_TEXT =
      new TextSearchInfo(
          TextSearchInfo.SIMPLE_MATCH_ONLY.luceneFieldType(),
          new SimilarityProvider("boolean", new BooleanSimilarity()),
          WholeTextAnalyzer.withTokens(1),
          WholeTextAnalyzer.withTokens(2));

  SearchBarFieldType(String name, Map<String, String> meta) {
    super(name, meta);
  }

  @Override
  public TextSearchInfo getTextSearchInfo() {
    return WHOLE_TEXT;
  }

  /** The server asks this only to leave a field out of a search of all fields, or of a wildcard. */
  @Override
  public boolean mayExistInIndex(SearchExecutionContext context) {
    return false;
  }

  @Override
  public Query termQuery(Object value, @Nullable SearchExecutionContext context) {
    String text = BytesRefs.toString(value);
    return search(text, () -> SearchBarOptions.phrase(text), context);
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, @Nullable SearchExecutionContext context) {
    return termQuery(value, context);
  }

  /** A slop of 0 is also what a phrase without one has, so it means the default budget. */
  @Override
  public Query phraseQuery(
      TokenStream tokens, int slop, boolean positionIncrements, SearchExecutionContext context)
      throws IOException {
    StringJoiner words = new StringJoiner(" ");
    CharTermAttribute token = tokens.getAttribute(CharTermAttribute.class);
    tokens.reset();
    while (tokens.incrementToken()) {
      if (token.length() > 0) {
        words.add(token.toString());
      }
    }
    String text = words.toString();
    return slop == 0
        ? termQuery(text, context)
        : search(text, () -> SearchBarOptions.phrase(text, slop, 0, true), context);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      SearchExecutionContext context,
      @Nullable RewriteMethod method) {
    String text = BytesRefs.toString(value);
    int budget = fuzziness.asDistance(text);
    return search(
        text, () -> SearchBarOptions.phrase(text, budget, prefixLength, transpositions), context);
  }

  /** The only match flags that the server sets are those that ignore case. */
  @Override
  public Query regexpQuery(
      String value,
      int syntaxFlags,
      int matchFlags,
      int maxDeterminizedStates,
      @Nullable RewriteMethod method,
      SearchExecutionContext context) {
    return search(() -> SearchBarOptions.regexp(value, matchFlags != 0), context);
  }

  @Override
  public Query prefixQuery(
      String value,
      @Nullable RewriteMethod method,
      boolean anyCase,
      SearchExecutionContext context) {
    return search(() -> SearchBarOptions.prefix(value), context);
  }

  @Override
  public Query wildcardQuery(
      String value,
      @Nullable RewriteMethod method,
      boolean anyCase,
      SearchExecutionContext context) {
    return search(value, () -> SearchBarOptions.wildcard(value), context);
  }

  @Override
  public Query normalizedWildcardQuery(
      String value, @Nullable RewriteMethod method, SearchExecutionContext context) {
    return wildcardQuery(value, method, context);
  }

  /** As on a {@code text} field, a search for no words finds nothing. */
  private Query search(
      String words, Supplier<QueryOptions> options, @Nullable SearchExecutionContext context) {
    return words.isBlank()
        ? new MatchNoDocsQuery("no words to search for")
        : search(options, context);
  }

  private Query search(Supplier<QueryOptions> options, @Nullable SearchExecutionContext context) {
    if (context == null) {
      throw new IllegalArgumentException("field [" + name() + "] can be queried only in a search");
    }
    try {
      return new ShardQuery(options.get(), context).markingParent(name());
    } catch (IOException e) {
      return new LateRefusal(new UncheckedIOException(e));
    } catch (RuntimeException e) {
      return new LateRefusal(e);
    }
  }
}
