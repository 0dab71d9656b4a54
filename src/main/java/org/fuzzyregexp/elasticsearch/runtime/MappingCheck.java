package org.fuzzyregexp.elasticsearch.runtime;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.ActionRunnable;
import org.elasticsearch.action.admin.indices.create.CreateIndexRequest;
import org.elasticsearch.action.admin.indices.mapping.put.PutMappingRequest;
import org.elasticsearch.action.admin.indices.rollover.RolloverRequest;
import org.elasticsearch.action.admin.indices.template.put.PutComponentTemplateAction;
import org.elasticsearch.action.admin.indices.template.put.PutIndexTemplateRequest;
import org.elasticsearch.action.admin.indices.template.put.TransportPutComposableIndexTemplateAction;
import org.elasticsearch.action.support.ActionFilterChain;
import org.elasticsearch.action.support.MappedActionFilter;
import org.elasticsearch.cluster.metadata.Template;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.xcontent.XContentType;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a request that would store a bad script in a mapping or a template. The script engine
 * cannot do that, since it does not see a script's parameters until a search needs them.
 *
 * @param compiler runs the check, which is no work for a network thread
 */
public record MappingCheck(String actionName, Executor compiler) implements MappedActionFilter {
  /** A filter for each action that stores mappings. */
  public static List<MappedActionFilter> all(Executor compiler) {
    return Stream.of(
            "indices:admin/create",
            "indices:admin/mapping/put",
            "indices:admin/rollover",
            "indices:admin/index_template/put",
            "indices:admin/template/put",
            "cluster:admin/component_template/put")
        .<MappedActionFilter>map(action -> new MappingCheck(action, compiler))
        .toList();
  }

  @Override
  public <RequestT extends ActionRequest, ResponseT extends ActionResponse> void apply(
      Task task,
      String action,
      RequestT request,
      ActionListener<ResponseT> listener,
      ActionFilterChain<RequestT, ResponseT> chain) {
    String mapping = mappingOf(request);
    if (mapping == null || !mapping.contains('"' + NodeServices.NAME + '"')) {
      chain.proceed(task, action, request, listener);
      return;
    }
    compiler.execute(
        ActionRunnable.wrap(
            listener,
            next -> {
              MappedScripts.check(
                  XContentHelper.convertToMap(XContentType.JSON.xContent(), mapping, true));
              chain.proceed(task, action, request, next);
            }));
  }

  /** The mapping that a request carries, as JSON. */
  private static @Nullable String mappingOf(Object request) {
    if (request instanceof CreateIndexRequest create) {
      return create.mappings();
    } else if (request instanceof PutMappingRequest put) {
      return put.source();
    } else if (request instanceof RolloverRequest rollover) {
      return rollover.getCreateIndexRequest().mappings();
    } else if (request instanceof PutIndexTemplateRequest legacy) {
      return legacy.mappings();
    } else if (request instanceof TransportPutComposableIndexTemplateAction.Request put) {
      return put.indexTemplate() == null ? null : mappingIn(put.indexTemplate().template());
    } else if (request instanceof PutComponentTemplateAction.Request put) {
      return put.componentTemplate() == null ? null : mappingIn(put.componentTemplate().template());
    }
    return null;
  }

  private static @Nullable String mappingIn(@Nullable Template template) {
    return template == null || template.mappings() == null ? null : template.mappings().string();
  }
}
