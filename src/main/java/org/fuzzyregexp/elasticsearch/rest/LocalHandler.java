package org.fuzzyregexp.elasticsearch.rest;

import java.io.IOException;
import java.util.List;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.client.internal.node.NodeClient;
import org.elasticsearch.core.CheckedFunction;
import org.elasticsearch.rest.BaseRestHandler;
import org.elasticsearch.rest.RestRequest;
import org.elasticsearch.rest.action.RestCancellableNodeClient;
import org.elasticsearch.rest.action.RestToXContentListener;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.elasticsearch.compat.Endpoint;

/**
 * Hands the body of a route to its {@link LocalAction}, and cancels that if the client hangs up.
 */
public final class LocalHandler extends BaseRestHandler {
  private final String name;
  private final ActionType<LocalResponse> action;
  private final CheckedFunction<XContentParser, LocalRequest, IOException> reader;

  private LocalHandler(
      String name,
      ActionType<LocalResponse> action,
      CheckedFunction<XContentParser, LocalRequest, IOException> reader) {
    this.name = name;
    this.action = action;
    this.reader = reader;
  }

  /** Every route of the plugin. */
  public static List<Endpoint<?, ?>> endpoints() {
    return List.of(
        new LocalHandler("test", LocalAction.TEST, TestRequest::parse).to(LocalAction.Test.class),
        new LocalHandler("learn", LocalAction.LEARN, LearnRequest::parse)
            .to(LocalAction.Learn.class));
  }

  private Endpoint<?, ?> to(Class<? extends LocalAction> actionClass) {
    return new Endpoint<>(this, action, actionClass);
  }

  @Override
  public String getName() {
    return "fuzzy_regexp_" + name;
  }

  @Override
  public List<Route> routes() {
    return List.of(new Route(RestRequest.Method.POST, "/_fuzzy_regexp/" + name));
  }

  @Override
  protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client)
      throws IOException {
    try (XContentParser parser = request.contentParser()) {
      LocalRequest parsed = reader.apply(parser);
      return channel ->
          new RestCancellableNodeClient(client, request.getHttpChannel())
              .execute(action, parsed, new RestToXContentListener<>(channel));
    }
  }
}
