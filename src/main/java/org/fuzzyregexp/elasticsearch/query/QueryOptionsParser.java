package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.xcontent.XContentLocation;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions.OtherKeys;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.jspecify.annotations.Nullable;

/** Reads {@link QueryOptions} from the body of a request. */
public final class QueryOptionsParser {
  private QueryOptionsParser() {}

  /**
   * Parses an object of keys, or a bare pattern, at the parser's current token, and checks the
   * pattern and this node's limits. That takes time linear in the request, so it suits a network
   * thread, which {@link QueryOptions#compile} does not.
   *
   * @throws ParsingException with the place and the cause
   */
  public static QueryOptions parse(QueryKind kind, XContentParser parser) throws IOException {
    return parse(kind, parser, key -> false);
  }

  public static QueryOptions parse(QueryKind kind, XContentParser parser, OtherKeys others)
      throws IOException {
    XContentLocation place = parser.getTokenLocation();
    QueryOptionsBuilder options = new QueryOptionsBuilder(kind);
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
}
