package org.fuzzyregexp.lucene;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.VerifyingQuery.Verifiers;
import org.fuzzyregexp.lucene.plan.Filter;

/** What all segments share when a query runs at one budget. Safe for several threads. */
final class Search {
  final VerifyingQuery query;
  final double budget;
  final Filter filter;
  private final Verifiers verifiers;
  private final Supplier<Meter> meters;
  private final boolean needsCosts;
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  Search(VerifyingQuery query, double budget, Supplier<Meter> meters, boolean needsCosts) {
    this.query = query;
    this.budget = budget;
    this.meters = meters;
    this.needsCosts = needsCosts;
    FuzzyRegexp regexp = query.regexp.withBudget(budget);
    this.filter = budget == query.regexp.budget() ? query.filter : query.filterOf(regexp);
    try (Meter meter = meters.get()) {
      this.verifiers = query.verifiers(regexp, meter);
    }
  }

  Meter newMeter() {
    return meters.get();
  }

  /** The worker of the current thread. */
  Worker worker() {
    return workers.computeIfAbsent(
        Thread.currentThread(),
        thread ->
            new Worker(
                meters.get(), query.workerSeat, meter -> verifiers.create(needsCosts, meter)));
  }
}
