package org.fuzzyregexp.lucene;

import java.util.function.Function;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * A verifier with its meter, used by one scorer at a time. It passes from segment to segment, so
 * that what an engine has learned, such as the states of a lazy automaton, is learned once.
 */
final class Worker {
  private final Meter meter;
  private final Function<Meter, Verifier> newVerifier;
  private @Nullable Verifier verifier;
  private long documentBytes;

  Worker(Meter meter, Function<Meter, Verifier> newVerifier) {
    this.meter = meter;
    this.newVerifier = newVerifier;
  }

  Meter meter() {
    return meter;
  }

  Verifier verifier() {
    if (verifier == null) {
      verifier = newVerifier.apply(meter);
    }
    return verifier;
  }

  /** Reserves room for one document at a time: only a new longest costs anything. */
  void reserveForDocument(long bytes) {
    if (bytes > documentBytes) {
      meter.reserve(bytes - documentBytes);
      documentBytes = bytes;
    }
  }
}
