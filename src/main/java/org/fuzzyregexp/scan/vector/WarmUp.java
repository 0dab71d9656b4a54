package org.fuzzyregexp.scan.vector;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.vector.Stencil.Hole;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Code that uses the Vector API is a hundred times slower until the JIT compiler has optimised it.
 * So once a process has screened much text, and is likely to go on, searches take turns to drill
 * such kernels on a few bytes. They turn to them when the compiler has had time to finish.
 */
final class WarmUp {
  private static final long BYTES_BEFORE_DRILL = 100_000_000;
  private static final Duration TIME_TO_COMPILE = Duration.ofSeconds(1);

  /** The most that a drill may add to one scanner's time. */
  private static final Duration TURN = Duration.ofMillis(20);

  /** Together, more calls than the compiler waits for. */
  private static final int DRILLS = 150;

  private static final int CALLS_PER_KERNEL = 20;

  /** Enough for every loop to go round. */
  private static final int TILES = 9;

  private final LongAdder bytesScreened = new LongAdder();
  private final AtomicInteger drills = new AtomicInteger();
  private volatile long lastDrill;

  void noteScreened(int bytes) {
    bytesScreened.add(bytes);
  }

  void takeTurn(Kernel.Maker maker) {
    if (drills.get() < DRILLS && bytesScreened.sum() >= BYTES_BEFORE_DRILL) {
      long start = System.nanoTime();
      do {
        drill(maker, CALLS_PER_KERNEL);
        lastDrill = System.nanoTime();
      } while (drills.incrementAndGet() < DRILLS && lastDrill - start < TURN.toNanos());
    }
  }

  boolean isOver() {
    return drills.get() >= DRILLS && System.nanoTime() - lastDrill >= TIME_TO_COMPILE.toNanos();
  }

  /** Takes every branch of a kernel, so that no later pattern makes the compiler start again. */
  static void drill(Kernel.Maker maker, int calls) {
    Meter meter = Meter.unlimited();
    List<Hole> holes =
        Stream.of(CodePointSet.of('a', 'é'), CodePointSet.of('b'))
            .map(set -> Hole.of(set, Chances.OF_PROSE))
            .toList();
    Stencil simple = new Stencil(holes, new Edits(0, false, false));
    Stencil full = new Stencil(holes, new Edits(Edits.LIMIT, true, false));
    List<Kernel> kernels =
        List.of(maker.make(List.of(simple), meter), maker.make(List.of(full, full), meter));
    byte[] text = new byte[Kernel.TILE_BYTES + TILES];
    for (int call = 0; call < calls; call++) {
      kernels.forEach(kernel -> kernel.find(text, 0, 1, TILES));
    }
  }
}
