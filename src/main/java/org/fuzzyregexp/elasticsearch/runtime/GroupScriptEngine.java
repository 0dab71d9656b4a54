package org.fuzzyregexp.elasticsearch.runtime;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.elasticsearch.common.cache.Cache;
import org.elasticsearch.common.cache.CacheBuilder;
import org.elasticsearch.script.CompositeFieldScript;
import org.elasticsearch.script.DoubleFieldScript;
import org.elasticsearch.script.LongFieldScript;
import org.elasticsearch.script.ScriptContext;
import org.elasticsearch.script.ScriptEngine;
import org.elasticsearch.script.ScriptException;
import org.elasticsearch.script.StringFieldScript;
import org.elasticsearch.search.lookup.SearchLookup;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.limit.Limits;

/**
 * The script language {@code fuzzy_regexp}, whose source is a pattern.
 *
 * <p>The server shows an engine a script's {@code params} only when a search uses the field, and
 * the source means nothing without them: it may be a literal. So {@link #compile} compiles nothing,
 * and {@link MappingCheck} refuses a bad script when it is stored. This also keeps an index from
 * failing to open after a limit was lowered.
 */
public final class GroupScriptEngine implements ScriptEngine {
  private static final long CACHE_BYTES = Runtime.getRuntime().maxMemory() / 100;

  private record ScriptKey(String source, Map<String, Object> params, Limits limits) {}

  private final Cache<ScriptKey, GroupScript> compiled =
      CacheBuilder.<ScriptKey, GroupScript>builder()
          .setMaximumWeight(CACHE_BYTES)
          .weigher((key, script) -> script.regexp().ramBytesUsed() + 2L * key.source().length())
          .build();

  @Override
  public String getType() {
    return NodeServices.NAME;
  }

  @Override
  public Set<ScriptContext<?>> getSupportedContexts() {
    return Set.of(
        CompositeFieldScript.CONTEXT,
        StringFieldScript.CONTEXT,
        LongFieldScript.CONTEXT,
        DoubleFieldScript.CONTEXT);
  }

  @Override
  public <FactoryT> FactoryT compile(
      String name, String source, ScriptContext<FactoryT> context, Map<String, String> options) {
    FieldScripts.Opener opener = (params, lookup) -> open(source, params, lookup);
    for (Object factory : FieldScripts.factories(opener)) {
      if (context.factoryClazz.isInstance(factory)) {
        return context.factoryClazz.cast(factory);
      }
    }
    String reason =
        "[fuzzy_regexp] scripts serve runtime fields of the types [keyword], [long], [double] and"
            + " [composite], not the context ["
            + context.name
            + "]; a sub-field of a [composite] field may have any type";
    throw new ScriptException(
        reason, new IllegalArgumentException(reason), List.of(), source, getType());
  }

  private FieldMatches open(String source, Map<String, Object> params, SearchLookup lookup) {
    GroupScript script;
    try {
      script =
          compiled.computeIfAbsent(
              new ScriptKey(source, params, NodeServices.currentLimits()),
              key -> GroupScript.compile(source, params));
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    }
    QueryOptions.warn(script.regexp());
    return new FieldMatches(script, lookup);
  }
}
