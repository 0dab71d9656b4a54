package org.fuzzyregexp.elasticsearch.compat;

import java.util.Collection;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.rest.RestHandler;

/** Registers the routes of a plugin's endpoints, and their actions. */
public interface BaseRestPlugin extends BaseActionPlugin {
  @Override
  default Collection<RestHandler> getRestHandlers(
      RestHandlersServices services,
      Supplier<DiscoveryNodes> nodes,
      Predicate<NodeFeature> clusterHasFeature) {
    return endpoints().stream().map(Endpoint::handler).toList();
  }
}
