package org.fuzzyregexp.elasticsearch.rest;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionRequestValidationException;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.tasks.CancellableTask;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.tasks.TaskId;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.jspecify.annotations.Nullable;

/** A query and a text to try it on. It never leaves the node that received it. */
public final class TestRequest extends ActionRequest {
  private static final String SHAPE =
      "; the body is {\"query\": {\"value\": \"pattern\"}, \"text\": \"text\"}, or the same with [phrase] for [query]";

  final QueryOptions query;
  final String text;

  private TestRequest(QueryOptions query, String text) {
    this.query = query;
    this.text = text;
  }

  /** Reads the body. This runs on a network thread, so it does not compile the pattern. */
  static TestRequest parse(XContentParser parser) throws IOException {
    if (parser.nextToken() != Token.START_OBJECT) {
      throw refuse(parser, "expected an object");
    }
    QueryOptions query = null;
    String text = null;
    while (parser.nextToken() != Token.END_OBJECT) {
      String key = parser.currentName();
      Token value = parser.nextToken();
      if (key.equals("query") || key.equals("phrase")) {
        if (query != null) {
          throw refuse(parser, "give [query] or [phrase], not both");
        }
        query =
            QueryOptions.parse(key.equals("query") ? QueryKind.REGEXP : QueryKind.PHRASE, parser);
      } else if (!key.equals("text")) {
        throw refuse(parser, "unknown key [" + key + "]");
      } else if (value.isValue()) {
        text = parser.text();
      } else {
        throw refuse(parser, "[text] must be one string");
      }
    }
    if (query == null || text == null) {
      throw refuse(parser, (query == null ? "[query]" : "[text]") + " is missing");
    }
    return new TestRequest(query, text);
  }

  private static ParsingException refuse(XContentParser parser, String cause) {
    return new ParsingException(parser.getTokenLocation(), "{}", cause + SHAPE);
  }

  @Override
  public @Nullable ActionRequestValidationException validate() {
    return null;
  }

  @Override
  public Task createTask(
      long id, String type, String action, TaskId parent, Map<String, String> headers) {
    // Whoever lists tasks may see the description, so it holds neither the pattern nor the text.
    String description = "text of length [" + text.length() + "]";
    return new CancellableTask(id, type, action, description, parent, headers);
  }

  @Override
  public void writeTo(StreamOutput out) {
    TransportAction.localOnly();
  }
}
