package org.fuzzyregexp.fuzz;

import java.io.IOException;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.XContentType;

/** JSON as the server hands it to our parsers. */
final class JsonInputs {
  private JsonInputs() {}

  /** Whether the server's own parser takes this as an object. Other input is not ours to refuse. */
  static boolean isObject(String json) {
    try (XContentParser parser = atFirstToken(json)) {
      if (parser.currentToken() != XContentParser.Token.START_OBJECT) {
        return false;
      }
      parser.map();
      return true;
    } catch (IOException | IllegalArgumentException malformed) {
      return false;
    }
  }

  static XContentParser atFirstToken(String json) throws IOException {
    XContentParser parser =
        XContentType.JSON.xContent().createParser(XContentParserConfiguration.EMPTY, json);
    parser.nextToken();
    return parser;
  }
}
