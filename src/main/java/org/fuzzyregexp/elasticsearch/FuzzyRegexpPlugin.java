package org.fuzzyregexp.elasticsearch;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;

/** Registers everything that the plugin adds to a node. */
public final class FuzzyRegexpPlugin extends Plugin implements MapperPlugin, SearchPlugin {
  @Override
  public Collection<?> createComponents(PluginServices services) {
    NodeServices.start(services.clusterService(), services.indicesService());
    return List.of();
  }

  @Override
  public List<Setting<?>> getSettings() {
    return LimitSettings.all();
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(NodeServices.get().searchListener());
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(FuzzyTextFieldMapper.CONTENT_TYPE, FuzzyTextFieldMapper.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            FuzzyRegexpQueryBuilder.NAME,
            FuzzyRegexpQueryBuilder::new,
            FuzzyRegexpQueryBuilder::fromXContent));
  }
}
