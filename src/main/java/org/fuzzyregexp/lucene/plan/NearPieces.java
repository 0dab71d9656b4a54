package org.fuzzyregexp.lucene.plan;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.text.Utf8;

/**
 * Lists the stretches of a value that lie near the pieces a {@link Sieve} finds. They do not
 * overlap, and every match lies within one of them. For one thread.
 *
 * <p>Where pieces are everywhere, sieving only adds work. So this keeps a balance of the work saved
 * and spent, and when that runs out it lists a good stretch of text unread. Time is linear whatever
 * the text.
 */
public final class NearPieces {
  private static final int NONE = -1;

  // The balance counts in bytes that an engine would scan.
  private static final int OPENING_BALANCE = 1 << 13;
  private static final int HIGHEST_BALANCE = 1 << 16;
  private static final int PRICE_OF_SUSPECT = 24;
  private static final int UNREAD_BYTES = 1 << 17;
  private static final int BYTES_BETWEEN_CHECKS = 1 << 16;

  private final Sieve sieve;
  private final Meter meter;
  private long balance = OPENING_BALANCE;
  private int unreadLeft;

  private byte[] bytes = {};
  private int start;
  private int end;
  private int nextSample;

  /** The first and the last symbol of the text that was found but is not listed yet, if any. */
  private int firstFound;

  private int lastFound;
  private int from;
  private int to;

  public NearPieces(Sieve sieve, Meter meter) {
    this.sieve = sieve;
    this.meter = meter;
  }

  /** Starts on the value in {@code bytes[start, end)}. */
  public void start(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    nextSample = start + sieve.stride - 1;
    find();
  }

  /** Moves to the next stretch, and returns whether there is one. */
  public boolean next() {
    if (firstFound == NONE) {
      return false;
    }
    Reach reach = sieve.reach;
    from = reach.back(bytes, firstFound, start, meter);
    to = from;
    int reached = from;
    do {
      // Extending the window from its end keeps the time linear where pieces crowd together. The
      // window may come out too long that way, but never too short.
      int further =
          lastFound < to
              ? reach.forward(bytes, to, lastFound - reached, end, meter)
              : reach.forward(bytes, lastFound, Integer.MAX_VALUE, end, meter);
      balance -= unreadLeft > 0 ? 0 : Math.min(further - to, OPENING_BALANCE);
      to = further;
      reached = lastFound;
      if (to == end) {
        firstFound = NONE;
      } else {
        find();
      }
    } while (firstFound != NONE && reach.back(bytes, firstFound, to, meter) == to);
    return true;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  private void find() {
    int limit = end - sieve.room + 1;
    firstFound = NONE;
    while (nextSample < limit && firstFound == NONE) {
      if (balance < 0) {
        balance = OPENING_BALANCE;
        unreadLeft = UNREAD_BYTES;
      }
      if (unreadLeft > 0) {
        int unread = Math.min(unreadLeft, limit - nextSample);
        unreadLeft -= unread;
        found(nextSample, nextSample + unread - 1);
      } else {
        sieveUpTo(nextSample + Math.min(limit - nextSample, BYTES_BETWEEN_CHECKS));
      }
    }
  }

  private void sieveUpTo(int limit) {
    int suspect = sieve.nextSuspect(bytes, nextSample, limit);
    int passed = suspect - nextSample;
    int steps = suspect < limit ? sieve.confirm(bytes, suspect, start, end) : 0;
    int saved = (int) (passed * (1 - sieve.effortPerByte()));
    balance =
        Math.min(
            HIGHEST_BALANCE,
            balance + saved - (steps == 0 ? 0 : PRICE_OF_SUSPECT + Math.abs(steps)));
    meter.spend(passed / sieve.stride + Math.abs(steps) + 1L);
    nextSample = steps == 0 ? suspect : suspect + sieve.stride;
    if (steps > 0) {
      found(suspect, suspect);
    }
  }

  private void found(int firstSample, int lastSample) {
    firstFound = Utf8.startOf(bytes, firstSample);
    lastFound = Utf8.startOf(bytes, lastSample);
    nextSample = lastSample + sieve.stride;
  }
}
