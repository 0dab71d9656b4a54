package org.fuzzyregexp.scan;

import org.fuzzyregexp.limit.Meter;

/** One way to run one program. Immutable and shared between threads, unlike its scanners. */
public interface Engine {
  /** A few words for {@code profile}. */
  String name();

  /** About how long it takes over text without matches. A lazy automaton takes 1. */
  default double nanosPerByte() {
    return 1;
  }

  /** Whether it looks for its patterns' pieces itself, so that a search need not do so first. */
  default boolean seeksPieces() {
    return false;
  }

  /** Scratch memory for one thread. What it reserves stays reserved until the meter closes. */
  Scanner newScanner(Meter meter);
}
