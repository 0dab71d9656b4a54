package org.fuzzyregexp.elasticsearch.compat;

import java.util.Collection;
import java.util.List;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.plugins.ActionPlugin;

/** Registers the actions of a plugin's endpoints. */
public interface BaseActionPlugin extends ActionPlugin {
  List<Endpoint<?, ?>> endpoints();

  @Override
  default Collection<ActionHandler<?, ?>> getActions() {
    return endpoints().stream().<ActionHandler<?, ?>>map(BaseActionPlugin::handlerOf).toList();
  }

  private static <RequestT extends ActionRequest, ResponseT extends ActionResponse>
      ActionHandler<RequestT, ResponseT> handlerOf(Endpoint<RequestT, ResponseT> endpoint) {
    return new ActionHandler<>(endpoint.type(), endpoint.action());
  }
}
