package org.fuzzyregexp.elasticsearch.rest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.tasks.CancellableTask;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportService;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.dsl.ReportFormat;
import org.fuzzyregexp.elasticsearch.highlight.FuzzyRegexpHighlighter;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;

/** Compiles a pattern and reports on one text, in the search thread pool. */
public final class TestAction extends TransportAction<TestRequest, TestResponse> {
  /** The name puts the action under the cluster privilege {@code monitor}. */
  public static final ActionType<TestResponse> TYPE =
      new ActionType<>("cluster:monitor/fuzzy_regexp/test");

  /** Called by the server. */
  @Inject
  public TestAction(ActionFilters filters, TransportService transport) {
    super(
        TYPE.name(),
        filters,
        transport.getTaskManager(),
        transport.getThreadPool().executor(ThreadPool.Names.SEARCH));
  }

  @Override
  protected void doExecute(Task task, TestRequest request, ActionListener<TestResponse> listener) {
    CancellableTask cancellable = (CancellableTask) task;
    cancellable.ensureNotCancelled();
    // The listener serialises the answer before it returns, so the meter outlives the answer.
    try (Meter meter = NodeServices.get().meter(cancellable)) {
      listener.onResponse(new TestResponse(answer(request, meter)));
    }
  }

  private static Map<String, Object> answer(TestRequest request, Meter meter) {
    FuzzyRegexp regexp = request.query.compile(meter);
    QueryOptions.warn(regexp);
    ReportOptions options = request.query.report();
    List<PatternReport> reports = regexp.newSession(options, meter).reports(request.text);
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("matched", !reports.isEmpty());
    if (!reports.isEmpty()) {
      answer.putAll(ReportFormat.joined(reports, regexp.isList(), options, meter));
      answer.put(
          "highlight",
          FuzzyRegexpHighlighter.markWhole(request.text, regexp, reports, options, meter));
    }
    return answer;
  }
}
