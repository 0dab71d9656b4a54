package org.fuzzyregexp.lucene;

import java.util.function.Function;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * One thread's verifier for a {@link Search}, with its meter. It serves all of that thread's
 * scorers, so that what an engine has learned, such as the states of a lazy automaton, is learned
 * once.
 */
final class Worker implements Seat.Holder {
  private final Meter meter;
  private final Seat seat;
  private final Function<Meter, Verifier> newVerifier;
  private @Nullable Verifier verifier;
  private boolean wasSeated;
  private boolean busy;

  Worker(Meter meter, Seat seat, Function<Meter, Verifier> newVerifier) {
    this.meter = meter;
    this.seat = seat;
    this.newVerifier = newVerifier;
  }

  Meter meter() {
    return meter;
  }

  /** The verifier, which is the caller's until {@link #finish}. */
  Verifier start() {
    if (busy) {
      // The meter stopped the last piece of work, which leaves a verifier unfit for use.
      suspend();
    }
    busy = true;
    if (verifier == null) {
      if (!wasSeated) {
        wasSeated = true;
        seat.take(this, meter);
      }
      verifier = newVerifier.apply(meter);
    }
    return verifier;
  }

  /** Completes the costs that the verifier put off. */
  void finish(double[] costs) {
    if (verifier != null) {
      verifier.flush(costs);
    }
    busy = false;
  }

  @Override
  public void suspend() {
    verifier = null;
    meter.close();
  }
}
