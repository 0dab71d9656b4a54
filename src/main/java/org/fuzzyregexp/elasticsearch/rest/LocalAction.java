package org.fuzzyregexp.elasticsearch.rest;

import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.tasks.CancellableTask;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportService;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.limit.Meter;

/**
 * Answers a {@link LocalRequest} in the search thread pool, under the task's cancellation and the
 * circuit breaker. The server wants a class for each action's name, and the names put the actions
 * under the cluster privilege {@code monitor}.
 */
public abstract class LocalAction extends TransportAction<LocalRequest, LocalResponse> {
  static final ActionType<LocalResponse> TEST =
      new ActionType<>("cluster:monitor/fuzzy_regexp/test");
  static final ActionType<LocalResponse> LEARN =
      new ActionType<>("cluster:monitor/fuzzy_regexp/learn");

  private LocalAction(ActionType<?> type, ActionFilters filters, TransportService transport) {
    super(
        type.name(),
        filters,
        transport.getTaskManager(),
        transport.getThreadPool().executor(ThreadPool.Names.SEARCH));
  }

  @Override
  protected final void doExecute(
      Task task, LocalRequest request, ActionListener<LocalResponse> listener) {
    CancellableTask cancellable = (CancellableTask) task;
    cancellable.ensureNotCancelled();
    // The listener serialises the answer before it returns, so the meter outlives the answer.
    try (Meter meter = NodeServices.get().meter(cancellable)) {
      listener.onResponse(new LocalResponse(request.answer(meter)));
    }
  }

  /** The action of the test route. */
  public static final class Test extends LocalAction {
    @Inject
    public Test(ActionFilters filters, TransportService transport) {
      super(TEST, filters, transport);
    }
  }

  /** The action of the route that learns costs. */
  public static final class Learn extends LocalAction {
    @Inject
    public Learn(ActionFilters filters, TransportService transport) {
      super(LEARN, filters, transport);
    }
  }
}
