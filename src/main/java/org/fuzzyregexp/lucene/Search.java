package org.fuzzyregexp.lucene;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.VerifyingQuery.Verifiers;
import org.fuzzyregexp.lucene.plan.Plan;
import org.fuzzyregexp.lucene.plan.Planner;

/** What all segments share when a query runs at one budget. Safe for several threads. */
final class Search {
  final VerifyingQuery query;
  final double budget;
  final Plan plan;
  private final Verifiers verifiers;
  private final Supplier<Meter> meters;
  private final boolean needsCosts;
  private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();

  Search(VerifyingQuery query, double budget, Supplier<Meter> meters, boolean needsCosts) {
    this.query = query;
    this.budget = budget;
    this.meters = meters;
    this.needsCosts = needsCosts;
    Program own = query.regexp.program();
    Program program = own.withBudget(budget);
    try (Meter meter = meters.get()) {
      boolean ownPlan = budget == own.budget() || query.field == null;
      this.plan = ownPlan ? query.plan(meter) : Planner.plan(program, meter);
      this.verifiers = query.verifiers(program, meter);
    }
  }

  Meter newMeter() {
    return meters.get();
  }

  Worker takeWorker() {
    Worker worker = idle.poll();
    return worker != null
        ? worker
        : new Worker(meters.get(), meter -> verifiers.create(needsCosts, meter));
  }

  /** The worker must not have been stopped by its meter, which leaves it unfit for use. */
  void giveBack(Worker worker) {
    idle.add(worker);
  }
}
