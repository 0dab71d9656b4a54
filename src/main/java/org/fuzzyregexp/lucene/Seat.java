package org.fuzzyregexp.lucene;

import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.fuzzyregexp.limit.Meter;

/**
 * Takes back the memory of scorers and weights that Lucene drops without a word, as it does for
 * each named query and bucket of top hits. A query has room for one holder on each thread, and the
 * next holder suspends the one before. Lucene uses a scorer only on the thread that made it, so a
 * holder is never suspended while it runs.
 *
 * <p>A holder that is used again after all builds what it needs afresh. It does not take the seat a
 * second time, so that two live holders cannot keep suspending each other.
 */
final class Seat {
  interface Holder {
    /** Lets go of its memory, and closes its meter. */
    void suspend();
  }

  /** A cache may keep the query for long, so the holder is left to the garbage collector. */
  private record Occupant(WeakReference<Holder> holder, Meter meter) {}

  private final Map<Thread, Occupant> byThread = Collections.synchronizedMap(new WeakHashMap<>(2));

  void take(Holder holder, Meter meter) {
    Occupant earlier =
        byThread.put(Thread.currentThread(), new Occupant(new WeakReference<>(holder), meter));
    if (earlier != null) {
      Holder alive = earlier.holder.get();
      if (alive != null) {
        alive.suspend();
      } else {
        earlier.meter.close();
      }
    }
  }
}
