package org.fuzzyregexp.bench;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Times work that takes a millisecond or more. */
public final class Timing {
  private static final int MIN_RUNS = 3;

  /** Results land here so that the JIT compiler cannot drop the work. */
  @SuppressWarnings("unused")
  private static volatile Object sink;

  private Timing() {}

  /** The median wall time in milliseconds, after warming up, from about a second of runs. */
  public static double millis(Supplier<?> work) {
    return millis(Duration.ofSeconds(1), work);
  }

  /**
   * The median wall time in milliseconds. The first half of {@code effort} warms up, with one run
   * at least; the second half measures, with three at least.
   */
  public static double millis(Duration effort, Supplier<?> work) {
    long half = effort.toNanos() / 2;
    runs(System::nanoTime, half, 1, work);
    return median(runs(System::nanoTime, half, MIN_RUNS, work));
  }

  /** The median CPU time in milliseconds of the runs that fill {@code effort}, with no warm-up. */
  public static double cpuMillis(Duration effort, Supplier<?> work) {
    return median(runs(Timing::cpuNanos, effort.toNanos(), 1, work));
  }

  /** The CPU time that this thread has used. */
  public static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** The wall time of a single run, in milliseconds. */
  public static double once(Runnable work) {
    return once(System::nanoTime, work);
  }

  public static double median(Collection<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  public static double geometricMean(Collection<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  private static List<Double> runs(LongSupplier clock, long nanos, int atLeast, Supplier<?> work) {
    List<Double> times = new ArrayList<>();
    long end = clock.getAsLong() + nanos;
    while (times.size() < atLeast || clock.getAsLong() < end) {
      times.add(once(clock, () -> sink = work.get()));
    }
    return times;
  }

  private static double once(LongSupplier clock, Runnable work) {
    long start = clock.getAsLong();
    work.run();
    return (clock.getAsLong() - start) / 1e6;
  }
}
