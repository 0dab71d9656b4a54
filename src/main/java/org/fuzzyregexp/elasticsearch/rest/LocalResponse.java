package org.fuzzyregexp.elasticsearch.rest;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.xcontent.ToXContentObject;
import org.elasticsearch.xcontent.XContentBuilder;

/** The answer to a {@link LocalRequest}. */
public final class LocalResponse extends ActionResponse implements ToXContentObject {
  private final Map<String, Object> fields;

  LocalResponse(Map<String, Object> fields) {
    this.fields = fields;
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    return builder.map(fields);
  }

  @Override
  public void writeTo(StreamOutput out) {
    TransportAction.localOnly();
  }
}
