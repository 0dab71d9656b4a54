package org.fuzzyregexp.elasticsearch.compat;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.cluster.metadata.IndexNameExpressionResolver;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.IndexScopedSettings;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.settings.SettingsFilter;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.rest.RestController;
import org.elasticsearch.rest.RestHandler;

/** A plugin with one REST route and the action behind it, for Elasticsearch 8. */
public interface RoutePlugin<RequestT extends ActionRequest, ResponseT extends ActionResponse>
    extends ActionPlugin {
  RestHandler restHandler();

  ActionType<ResponseT> actionType();

  Class<? extends TransportAction<RequestT, ResponseT>> actionClass();

  @Override
  default Collection<ActionHandler<? extends ActionRequest, ? extends ActionResponse>>
      getActions() {
    return List.of(new ActionHandler<>(actionType(), actionClass()));
  }

  @Override
  default Collection<RestHandler> getRestHandlers(
      Settings settings,
      NamedWriteableRegistry writeables,
      RestController controller,
      ClusterSettings clusterSettings,
      IndexScopedSettings indexSettings,
      SettingsFilter settingsFilter,
      IndexNameExpressionResolver indexNames,
      Supplier<DiscoveryNodes> nodes,
      Predicate<NodeFeature> clusterHasFeature) {
    return List.of(restHandler());
  }
}
