package org.fuzzyregexp.elasticsearch.compat;

import java.util.Collection;
import java.util.List;
import org.elasticsearch.plugins.ActionPlugin;

/** Registers the actions of a plugin's endpoints. */
public interface BaseActionPlugin extends ActionPlugin {
  List<Endpoint<?, ?>> endpoints();

  @Override
  default Collection<ActionHandler> getActions() {
    return endpoints().stream().map(each -> new ActionHandler(each.type(), each.action())).toList();
  }
}
