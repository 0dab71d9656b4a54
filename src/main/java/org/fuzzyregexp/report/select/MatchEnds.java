package org.fuzzyregexp.report.select;

import java.util.BitSet;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/** The UTF-16 offsets where a fast scan saw a match end. The costly passes start only from here. */
public final class MatchEnds {
  /** The UTF-16 units past a position that a lookaround, and an anchor at its end, can see. */
  private static final int FURTHEST_SEEN = 2 * Node.Lookaround.FURTHEST + 3;

  /** A huge text is encoded in chunks, so that the meter can stop it. */
  private static final int CHUNK_LENGTH = 1 << 16;

  private final BitSet all = new BitSet();
  private final BitSet cheapest = new BitSet();
  private double lowestCost = Costs.NEVER;
  private int firstCheapest;

  private MatchEnds() {}

  /**
   * Scans for the matches within {@code text[0, limit)}, where each is known to lie in a window.
   *
   * @param windows the start and the end of each in the text's UTF-8, ascending; null for all of it
   */
  public static MatchEnds scan(
      Scanner scanner, String text, int limit, int @Nullable [] windows, Meter meter) {
    int seen = limit + Math.min(FURTHEST_SEEN, text.length() - limit);
    int bytesToLimit = 0;
    for (int from = 0; from < limit; from = chunkEnd(text, from, limit)) {
      bytesToLimit =
          Math.addExact(bytesToLimit, Utf8.encodedLength(chunk(text, from, limit, meter)));
    }
    String beyond = text.substring(limit, seen);
    int byteCount = bytesToLimit + Utf8.encodedLength(beyond);
    MatchEnds ends = new MatchEnds();
    try (Reservation memory = new Reservation(meter)) {
      memory.cover(byteCount);
      byte[] bytes = new byte[byteCount];
      for (int from = 0, written = 0; from < limit; from = chunkEnd(text, from, limit)) {
        written = Utf8.encode(chunk(text, from, limit, meter), bytes, written);
      }
      Utf8.encode(beyond, bytes, bytesToLimit);
      EndListener listener = byteCount == seen ? ends::add : ends.new Converter(bytes);
      Stretch whole = new Stretch().value(bytes, 0, byteCount);
      int[] parts = windows == null ? new int[] {0, bytesToLimit} : windows;
      for (int i = 0; i < parts.length && parts[i] <= bytesToLimit; i += 2) {
        scanner.scan(whole.window(parts[i], Math.min(parts[i + 1], bytesToLimit)), listener);
      }
    }
    ends.cheapest.clear(0, ends.firstCheapest);
    return ends;
  }

  /** The cost of the cheapest match, or {@link Costs#NEVER} if there is no match. */
  public double lowestCost() {
    return lowestCost;
  }

  public BitSet all() {
    return all;
  }

  /** The ends of the matches that have the lowest cost. */
  BitSet cheapest() {
    return cheapest;
  }

  /** The last of all ends, or -1 if there is none. */
  public int last() {
    return all.length() - 1;
  }

  private static String chunk(String text, int from, int limit, Meter meter) {
    String chunk = text.substring(from, chunkEnd(text, from, limit));
    meter.spend(chunk.length());
    return chunk;
  }

  private static int chunkEnd(String text, int from, int limit) {
    int end = from + Math.min(CHUNK_LENGTH, limit - from);
    return MeasuredText.splitsPair(text, end) ? end + 1 : end;
  }

  private boolean add(int end, double cost) {
    all.set(end);
    if (cost < lowestCost - Costs.TOLERANCE) {
      lowestCost = cost;
      firstCheapest = end;
    }
    if (Costs.within(cost, lowestCost)) {
      cheapest.set(end);
    }
    return true;
  }

  /** Turns the ascending byte offsets of a text that is not ASCII into UTF-16 offsets. */
  private final class Converter implements EndListener {
    private final byte[] bytes;
    private int bytesPassed;
    private int unitsPassed;

    Converter(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public boolean onEnd(int end, double cost) {
      unitsPassed += Utf8.utf16Length(bytes, bytesPassed, end);
      bytesPassed = end;
      return add(unitsPassed, cost);
    }
  }
}
