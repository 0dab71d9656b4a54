package org.fuzzyregexp.limit;

/**
 * Lends a meter's memory to one short task after another, such as the search of one graph. It asks
 * the meter in large amounts and keeps a little in hand, since asking may be slow.
 */
public final class Allowance implements AutoCloseable {
  private static final long IN_HAND = 1 << 16;

  private final Meter lender;
  private final Meter meter;
  private long held;
  private long used;

  public Allowance(Meter lender) {
    this.lender = lender;
    this.meter = new Meter(lender::checkNow, this::account);
  }

  /** The meter for a task. Close it when the task ends; it then serves the next. */
  public Meter meter() {
    return meter;
  }

  /** Gives the lender back all that was taken from it. */
  @Override
  public void close() {
    meter.close();
    lender.release(held);
    held = 0;
  }

  private void account(long bytes) {
    long spare = held - used - bytes;
    if (spare < 0) {
      lender.reserve(IN_HAND - spare);
      held += IN_HAND - spare;
    } else if (spare > 2 * IN_HAND) {
      lender.release(spare - IN_HAND);
      held -= spare - IN_HAND;
    }
    used += bytes;
  }
}
