package org.fuzzyregexp.lucene;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.IndexSearcher;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.VerifyingQuery.Verifiers;
import org.fuzzyregexp.lucene.plan.Filter;

/** What all segments share when a query runs at one budget. Safe for several threads. */
final class Search {
  final VerifyingQuery query;
  final IndexSearcher searcher;
  final double budget;
  final Filter filter;
  private final Verifiers verifiers;
  private final boolean needsCosts;
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  Search(VerifyingQuery query, IndexSearcher searcher, double budget, boolean needsCosts) {
    this.query = query;
    this.budget = budget;
    this.searcher = searcher;
    this.needsCosts = needsCosts;
    FuzzyRegexp regexp = query.regexp.withBudget(budget);
    this.filter = budget == query.regexp.budget() ? query.filter : query.filterOf(regexp);
    try (Meter meter = newMeter()) {
      this.verifiers = query.verifiers(regexp, meter);
    }
  }

  Meter newMeter() {
    return query.meters.apply(searcher);
  }

  /** The worker of the current thread. */
  Worker worker() {
    return workers.computeIfAbsent(
        Thread.currentThread(),
        thread ->
            new Worker(newMeter(), query.workerSeat, meter -> verifiers.create(needsCosts, meter)));
  }
}
