package org.fuzzyregexp.elasticsearch.rest;

import java.io.IOException;
import java.util.List;
import org.elasticsearch.client.internal.node.NodeClient;
import org.elasticsearch.rest.BaseRestHandler;
import org.elasticsearch.rest.RestRequest;
import org.elasticsearch.rest.action.RestCancellableNodeClient;
import org.elasticsearch.rest.action.RestToXContentListener;
import org.elasticsearch.xcontent.XContentParser;

/** Hands a request to {@link TestAction}, and cancels it if the client hangs up. */
public final class TestRestHandler extends BaseRestHandler {
  @Override
  public String getName() {
    return "fuzzy_regexp_test";
  }

  @Override
  public List<Route> routes() {
    return List.of(new Route(RestRequest.Method.POST, "/_fuzzy_regexp/test"));
  }

  @Override
  protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client)
      throws IOException {
    try (XContentParser parser = request.contentParser()) {
      TestRequest test = TestRequest.parse(parser);
      return channel ->
          new RestCancellableNodeClient(client, request.getHttpChannel())
              .execute(TestAction.TYPE, test, new RestToXContentListener<>(channel));
    }
  }
}
