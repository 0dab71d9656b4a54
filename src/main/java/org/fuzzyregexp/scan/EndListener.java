package org.fuzzyregexp.scan;

/** Hears where matches end. */
@FunctionalInterface
public interface EndListener {
  /**
   * Takes the byte offset at which some match ends, perhaps an empty one, with the cost of the
   * cheapest that does. Returns whether the scan should go on.
   */
  boolean onEnd(int end, double cost);
}
