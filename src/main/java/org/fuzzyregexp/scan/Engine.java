package org.fuzzyregexp.scan;

import org.fuzzyregexp.limit.Meter;

/** One way to run one program. Immutable and shared between threads, unlike its scanners. */
public interface Engine {
  /** A few words for {@code profile}. */
  String name();

  /** Scratch memory for one thread. What it reserves stays reserved until the meter closes. */
  Scanner newScanner(Meter meter);
}
