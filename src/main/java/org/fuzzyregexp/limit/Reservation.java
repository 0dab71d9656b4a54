package org.fuzzyregexp.limit;

/** Memory for one growing structure. It asks the meter seldom, and never for a small structure. */
public final class Reservation implements AutoCloseable {
  private static final long UNCOUNTED_BYTES = 64 << 10;

  private final Meter meter;
  private long held;

  public Reservation(Meter meter) {
    this.meter = meter;
  }

  /** Makes sure that a total of this many bytes is accounted for. */
  public void cover(long bytes) {
    if (bytes > held && bytes > UNCOUNTED_BYTES) {
      long wanted = bytes + bytes / 8;
      meter.reserve(wanted - held);
      held = wanted;
    }
  }

  @Override
  public void close() {
    meter.release(held);
    held = 0;
  }
}
