package org.fuzzyregexp.lucene.plan;

/**
 * Lets windows pass unfiltered where filtering has not paid, and twice as many each time in a row.
 */
final class Backoff {
  private int windowsToPass;
  private int windowsAfterFailure = 1;

  /** Whether the next window should pass without a try. */
  boolean skipsWindow() {
    if (windowsToPass == 0) {
      return false;
    }
    windowsToPass--;
    return true;
  }

  void tried(boolean paid) {
    windowsToPass = paid ? 0 : windowsAfterFailure;
    windowsAfterFailure = paid ? 1 : 2 * windowsAfterFailure;
  }
}
