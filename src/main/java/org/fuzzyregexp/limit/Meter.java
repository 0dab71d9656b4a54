package org.fuzzyregexp.limit;

import java.util.function.LongConsumer;

/**
 * Accounts for one thread's work and memory, so that whoever asked for the work can stop it. Both
 * callbacks stop it by throwing; the scratch memory that was in use is then unfit for further use.
 */
public final class Meter implements AutoCloseable {
  /** A step is a few nanoseconds, so checks come well under a millisecond apart. */
  private static final long STEPS_BETWEEN_CHECKS = 1 << 16;

  private final Runnable checkCancelled;
  private final LongConsumer accountBytes;
  private long stepsUntilCheck = STEPS_BETWEEN_CHECKS;
  private long spentBeforeCheck;
  private long reserved;

  /**
   * Makes a meter that reports to its owner.
   *
   * @param checkCancelled throws if the work should stop
   * @param accountBytes is told of bytes taken (positive; it may refuse) and given back (negative)
   */
  public Meter(Runnable checkCancelled, LongConsumer accountBytes) {
    this.checkCancelled = checkCancelled;
    this.accountBytes = accountBytes;
  }

  /** A meter that never stops the work. */
  public static Meter unlimited() {
    return new Meter(() -> {}, bytes -> {});
  }

  /** Notes work done. A step is about one table cell or one byte of text. */
  public void spend(long steps) {
    stepsUntilCheck -= steps;
    if (stepsUntilCheck < 0) {
      checkAfter(STEPS_BETWEEN_CHECKS - stepsUntilCheck);
    }
  }

  /**
   * Checks for cancellation at once, on behalf of another meter whose own check is due. Not public
   * API: it may change in any release.
   */
  public void checkNow() {
    // The other meter has spent one interval between checks, which counts here too.
    checkAfter(STEPS_BETWEEN_CHECKS);
  }

  private void checkAfter(long steps) {
    spentBeforeCheck += steps;
    stepsUntilCheck = STEPS_BETWEEN_CHECKS;
    checkCancelled.run();
  }

  /** The steps so far. */
  public long spent() {
    return spentBeforeCheck + STEPS_BETWEEN_CHECKS - stepsUntilCheck;
  }

  /** Asks for memory; call it before allocating. */
  public void reserve(long bytes) {
    accountBytes.accept(bytes);
    reserved += bytes;
  }

  /** Gives back memory that was reserved. */
  public void release(long bytes) {
    long held = Math.min(bytes, reserved);
    if (held > 0) {
      reserved -= held;
      accountBytes.accept(-held);
    }
  }

  /** Gives back all that is still reserved. May be called more than once. */
  @Override
  public void close() {
    release(reserved);
  }
}
