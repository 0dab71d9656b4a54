package org.fuzzyregexp.scan.vector;

/**
 * Judges at run time whether the screen saves work, and has it rest while it does not. That happens
 * where it passes much, and where most values match so early that the exact engine reads little.
 * Work is counted in bytes of a plain scan by that engine.
 */
final class Payoff {
  /**
   * The work of screening a byte, of verifying one in a single lane, and of each call to verify.
   */
  private static final double SCREENING = 0.35;

  private static final double VERIFYING = 3;
  private static final double CALL = 60;

  /** The screen is judged each time it has caused this much work. */
  private static final double TRIAL = 32 << 10;

  /** Each rest in a row is twice as long as the last, so that trials cost ever less. */
  private static final long SHORTEST_REST = 128 << 10;

  private static final long LONGEST_REST = 8 << 20;

  private double spent;
  private long spared;
  private long rest;
  private long nextRest = SHORTEST_REST;

  void screened(int bytes) {
    spent += SCREENING * bytes;
  }

  void verified(int bytes) {
    spent += CALL + VERIFYING * bytes;
  }

  /** Notes bytes that the exact engine would have had to read without the screen. */
  void spared(int bytes) {
    spared += bytes;
  }

  /** Notes bytes that were given to the exact engine during a rest. */
  void rested(int bytes) {
    rest -= bytes;
  }

  /** Whether the next bytes should go straight to the exact engine. */
  boolean isResting() {
    if (spent >= TRIAL) {
      boolean paid = spent <= spared;
      rest = paid ? 0 : nextRest;
      nextRest = paid ? SHORTEST_REST : Math.min(2 * nextRest, LONGEST_REST);
      spent = 0;
      spared = 0;
    }
    return rest > 0;
  }
}
