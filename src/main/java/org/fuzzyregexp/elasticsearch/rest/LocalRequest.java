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
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/** A request that needs no index, and so never leaves the node that received it. */
public abstract class LocalRequest extends ActionRequest {
  /** The object that is a request's body. Each refusal of it says what a body looks like. */
  record Body(XContentParser parser, String shape) {
    /** Starts on a body, which must be an object. */
    static Body open(XContentParser parser, String shape) throws IOException {
      Body body = new Body(parser, shape);
      if (parser.nextToken() != Token.START_OBJECT) {
        throw body.refusal("expected an object");
      }
      return body;
    }

    /** Moves the parser to the next member's value and returns its key, or null at the end. */
    @Nullable String nextKey() throws IOException {
      if (parser.nextToken() == Token.END_OBJECT) {
        return null;
      }
      String key = parser.currentName();
      parser.nextToken();
      return key;
    }

    ParsingException unknownKey(String key) {
      return refusal("unknown key [" + key + "]");
    }

    ParsingException refusal(String cause) {
      return new ParsingException(parser.getTokenLocation(), "{}; the body is {}", cause, shape);
    }
  }

  /** Whoever lists tasks may see this, so it holds none of the user's text. */
  abstract String summary();

  /** Does the work, which is too much for a network thread, and returns the answer's fields. */
  abstract Map<String, Object> answer(Meter meter);

  @Override
  public final @Nullable ActionRequestValidationException validate() {
    return null;
  }

  @Override
  public final Task createTask(
      long id, String type, String action, TaskId parent, Map<String, String> headers) {
    return new CancellableTask(id, type, action, summary(), parent, headers);
  }

  @Override
  public final void writeTo(StreamOutput out) {
    TransportAction.localOnly();
  }
}
