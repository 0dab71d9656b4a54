package org.fuzzyregexp.elasticsearch;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The keys of the server's {@code fuzzy}, {@code regexp} and {@code match_phrase} queries that ours
 * lacks.
 */
class BuiltInKeysTest {
  /** In 9.5, the server's exceptions cannot be loaded before its logging is set up. */
  @BeforeAll
  static void setUpLogging() {
    LogConfigurator.configureESLogging();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          term                    | put the text in [value]
          query                   | put the text in [value]
          slop                    | [fuzziness]
          analyzer                | [ignore]
          max_expansions          | every match is found
          rewrite                 | [constant_score]
          max_determinized_states | [fuzzy_regexp.max_states]
          flags                   | ~, &, @, # and <1-100> are plain text
          flags_value             | [bool] query
          """)
  void eachIsToldOurWay(String key, String phrase) throws IOException {
    String json = "{\"body\": {\"value\": \"invoice\", \"" + key + "\": 1}}";
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(XContentParserConfiguration.EMPTY, json)) {
      parser.nextToken();
      String message =
          assertThrows(ParsingException.class, () -> FuzzyRegexpQueryBuilder.fromXContent(parser))
              .getMessage();
      assertTrue(message.contains("[" + key + "]") && message.contains(phrase), message);
    }
  }
}
