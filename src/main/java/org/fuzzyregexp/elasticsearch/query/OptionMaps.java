package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.xcontent.DeprecationHandler;
import org.elasticsearch.xcontent.NamedXContentRegistry;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentType;
import org.elasticsearch.xcontent.support.MapXContentParser;
import org.fuzzyregexp.QueryKind;

/** Reads the query's keys where the server hands them over as a map, as for a script. */
public final class OptionMaps {
  private OptionMaps() {}

  /**
   * Does what {@link QueryOptions#parse} does.
   *
   * @throws IllegalArgumentException with the cause
   */
  public static QueryOptions parse(Map<String, Object> keys) {
    try (XContentParser parser =
        new MapXContentParser(
            NamedXContentRegistry.EMPTY,
            DeprecationHandler.THROW_UNSUPPORTED_OPERATION,
            keys,
            XContentType.JSON)) {
      parser.nextToken();
      return QueryOptions.parse(QueryKind.REGEXP, parser);
    } catch (ParsingException e) {
      // Its line and column would mean nothing.
      throw new IllegalArgumentException(e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
