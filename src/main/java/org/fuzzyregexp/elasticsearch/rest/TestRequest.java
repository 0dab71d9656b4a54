package org.fuzzyregexp.elasticsearch.rest;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.dsl.ReportFormat;
import org.fuzzyregexp.elasticsearch.highlight.FuzzyRegexpHighlighter;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.elasticsearch.query.QueryOptionsParser;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;

/** A query and a text to try it on. */
final class TestRequest extends LocalRequest {
  private static final String SHAPE =
      "{\"query\": {\"value\": \"pattern\"}, \"text\": \"text\"}, or the same with [phrase] for [query]";

  private final QueryOptions query;
  private final String text;

  private TestRequest(QueryOptions query, String text) {
    this.query = query;
    this.text = text;
  }

  /** Reads the body. This runs on a network thread, so it does not compile the pattern. */
  static TestRequest parse(XContentParser parser) throws IOException {
    Body body = Body.open(parser, SHAPE);
    QueryOptions query = null;
    String text = null;
    for (String key = body.nextKey(); key != null; key = body.nextKey()) {
      if (key.equals("query") || key.equals("phrase")) {
        if (query != null) {
          throw body.refusal("give [query] or [phrase], not both");
        }
        query =
            QueryOptionsParser.parse(
                key.equals("query") ? QueryKind.REGEXP : QueryKind.PHRASE, parser);
      } else if (!key.equals("text")) {
        throw body.unknownKey(key);
      } else if (parser.currentToken().isValue()) {
        text = parser.text();
      } else {
        throw body.refusal("[text] must be one string");
      }
    }
    if (query == null || text == null) {
      throw body.refusal((query == null ? "[query]" : "[text]") + " is missing");
    }
    return new TestRequest(query, text);
  }

  @Override
  String summary() {
    return "text of length [" + text.length() + "]";
  }

  @Override
  Map<String, Object> answer(Meter meter) {
    FuzzyRegexp regexp = query.compile(meter);
    QueryOptions.warn(regexp);
    ReportOptions options = query.report();
    List<PatternReport> reports = regexp.newSession(options, meter).reports(text);
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("matched", !reports.isEmpty());
    if (!reports.isEmpty()) {
      answer.putAll(ReportFormat.joined(reports, regexp.isList(), options, meter));
      answer.put(
          "highlight", FuzzyRegexpHighlighter.markWhole(text, regexp, reports, options, meter));
    }
    return answer;
  }
}
