package org.fuzzyregexp.elasticsearch.rest;

import java.util.Map;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionRequestValidationException;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.tasks.CancellableTask;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.tasks.TaskId;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/** A request that needs no index, and so never leaves the node that received it. */
public abstract class LocalRequest extends ActionRequest {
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
