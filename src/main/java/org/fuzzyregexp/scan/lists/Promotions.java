package org.fuzzyregexp.scan.lists;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;

/**
 * Gives a fast scanner to each member whose light one turns out to have much work, as when its
 * pieces are common. Fast scanners keep caches, so they share a bound on memory. For one thread.
 */
final class Promotions {
  /** A light scanner takes about as long for so many steps as a fast one takes to warm up. */
  private static final int STEPS_BEFORE_PROMOTION = 1 << 19;

  private static final int STEPS_PER_STATE_BUILT = 1024;

  private final long mostBytes;
  private final Meter meter;

  /** Counts what the fast scanners hold, and passes it on to {@link #meter}. */
  private final Meter ofFastScanners;

  private final List<Candidate> promoted = new ArrayList<>();
  private long bytesHeld;
  private boolean ended;

  /**
   * No member is promoted once half of {@code mostBytes} is in use. If the caches then outgrow it,
   * all members go back to their light scanners for good.
   */
  Promotions(long mostBytes, Meter meter) {
    this.mostBytes = mostBytes;
    this.meter = meter;
    this.ofFastScanners = new Meter(meter::checkNow, this::account);
  }

  private void account(long bytes) {
    if (bytes > 0) {
      meter.reserve(bytes);
    } else {
      meter.release(-bytes);
    }
    bytesHeld += bytes;
  }

  /** A scanner for a member that starts as its light one. */
  Scanner candidate(Program member, Scanner light, Function<Program, Engine> fastest) {
    return new Candidate(member, light, fastest);
  }

  private void endIfTooLarge() {
    if (bytesHeld > mostBytes) {
      ended = true;
      promoted.forEach(candidate -> candidate.current = candidate.light);
      promoted.clear();
      ofFastScanners.close();
    }
  }

  private final class Candidate extends Scanner {
    private final Program member;
    private final Scanner light;
    private final Function<Program, Engine> fastest;
    private Scanner current;
    private long steps;

    Candidate(Program member, Scanner light, Function<Program, Engine> fastest) {
      this.member = member;
      this.light = light;
      this.fastest = fastest;
      this.current = light;
    }

    @Override
    public boolean scan(Stretch stretch, EndListener listener) {
      long before = meter.spent();
      boolean finished = current.scan(stretch, listener);
      review(before);
      return finished;
    }

    @Override
    public boolean matches(Stretch stretch) {
      long before = meter.spent();
      boolean matches = current.matches(stretch);
      review(before);
      return matches;
    }

    @Override
    public double lowestCost(Stretch stretch) {
      return lowestCostBelow(stretch, Costs.NEVER);
    }

    @Override
    public double lowestCostBelow(Stretch stretch, double bound) {
      long before = meter.spent();
      double cost = current.lowestCostBelow(stretch, bound);
      review(before);
      return cost;
    }

    @Override
    public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
      long before = meter.spent();
      current.matchValues(bytes, starts, count, matched);
      review(before);
    }

    @Override
    public void lowerCosts(byte[] bytes, int[] starts, int count, double[] costs) {
      long before = meter.spent();
      current.lowerCosts(bytes, starts, count, costs);
      review(before);
    }

    private void review(long spentBefore) {
      if (steps < STEPS_BEFORE_PROMOTION) {
        steps += meter.spent() - spentBefore;
        if (steps >= STEPS_BEFORE_PROMOTION && !ended && bytesHeld < mostBytes / 2) {
          meter.spend((long) STEPS_PER_STATE_BUILT * member.automaton().size());
          ofFastScanners.reserve(member.ramBytesUsed());
          current = fastest.apply(member).newScanner(ofFastScanners);
          promoted.add(this);
        }
      }
      endIfTooLarge();
    }
  }
}
