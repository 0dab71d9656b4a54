package org.fuzzyregexp.elasticsearch.plugin;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.elasticsearch.action.support.MappedActionFilter;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.ingest.Processor;
import org.elasticsearch.plugins.IngestPlugin;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.ScriptPlugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.script.ScriptContext;
import org.elasticsearch.script.ScriptEngine;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.fuzzyregexp.elasticsearch.FuzzyPhraseQueryBuilder;
import org.fuzzyregexp.elasticsearch.FuzzyRegexpQueryBuilder;
import org.fuzzyregexp.elasticsearch.compat.BaseRestPlugin;
import org.fuzzyregexp.elasticsearch.compat.Endpoint;
import org.fuzzyregexp.elasticsearch.fetch.ReportExt;
import org.fuzzyregexp.elasticsearch.fetch.ReportPhase;
import org.fuzzyregexp.elasticsearch.graph.FuzzyGraphFieldMapper;
import org.fuzzyregexp.elasticsearch.highlight.FuzzyRegexpHighlighter;
import org.fuzzyregexp.elasticsearch.highlight.MarkPhase;
import org.fuzzyregexp.elasticsearch.ingest.GroupProcessorFactory;
import org.fuzzyregexp.elasticsearch.mapping.FuzzyTextFieldMapper;
import org.fuzzyregexp.elasticsearch.mapping.SuggesterGuard;
import org.fuzzyregexp.elasticsearch.node.ClusterFormats;
import org.fuzzyregexp.elasticsearch.node.LimitSettings;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.RescoreWindows;
import org.fuzzyregexp.elasticsearch.rest.LocalHandler;
import org.fuzzyregexp.elasticsearch.runtime.GroupScriptEngine;
import org.fuzzyregexp.elasticsearch.runtime.MappingCheck;

/** Registers everything that the plugin adds to a node. */
public final class FuzzyRegexpPlugin extends Plugin
    implements MapperPlugin, SearchPlugin, ScriptPlugin, IngestPlugin, BaseRestPlugin {
  private List<MappedActionFilter> mappingChecks = List.of();

  @Override
  public Collection<?> createComponents(PluginServices services) {
    NodeServices.start(services.clusterService(), services.indicesService());
    mappingChecks = MappingCheck.all(services.threadPool().generic());
    return List.of();
  }

  @Override
  public List<Setting<?>> getSettings() {
    return Stream.concat(LimitSettings.all().stream(), Stream.of(NodeServices.INGEST_TIMEOUT))
        .toList();
  }

  @Override
  public Settings additionalSettings() {
    return ClusterFormats.ofThisNode();
  }

  @Override
  public void onIndexModule(IndexModule index) {
    index.addSearchOperationListener(NodeServices.get().searchListener());
    index.addSearchOperationListener(new RescoreWindows());
    index.addSearchOperationListener(new SuggesterGuard());
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(
        FuzzyTextFieldMapper.CONTENT_TYPE,
        FuzzyTextFieldMapper.PARSER,
        FuzzyGraphFieldMapper.CONTENT_TYPE,
        FuzzyGraphFieldMapper.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            FuzzyRegexpQueryBuilder.NAME,
            FuzzyRegexpQueryBuilder::new,
            FuzzyRegexpQueryBuilder::fromXContent),
        new QuerySpec<>(
            FuzzyPhraseQueryBuilder.NAME,
            FuzzyPhraseQueryBuilder::new,
            FuzzyPhraseQueryBuilder::fromXContent));
  }

  @Override
  public Map<String, Highlighter> getHighlighters() {
    return Map.of(FuzzyRegexpHighlighter.NAME, new FuzzyRegexpHighlighter());
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new MarkPhase(), new ReportPhase());
  }

  @Override
  public List<SearchExtSpec<?>> getSearchExts() {
    return List.of(ReportExt.SPEC);
  }

  @Override
  public ScriptEngine getScriptEngine(Settings settings, Collection<ScriptContext<?>> contexts) {
    return new GroupScriptEngine();
  }

  @Override
  public Collection<MappedActionFilter> getMappedActionFilters() {
    return mappingChecks;
  }

  @Override
  public Map<String, Processor.Factory> getProcessors(Processor.Parameters parameters) {
    return Map.of(NodeServices.NAME, GroupProcessorFactory.INSTANCE);
  }

  @Override
  public List<Endpoint<?, ?>> endpoints() {
    return LocalHandler.endpoints();
  }
}
