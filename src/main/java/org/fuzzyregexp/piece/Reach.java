package org.fuzzyregexp.piece;

import java.util.Arrays;
import java.util.List;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/**
 * How far a match can stretch from any symbol in it. A loop can take any number of its own symbols,
 * but of all others a match holds only as many as the rest of the pattern and the edits account
 * for. So {@code id=\d+} reaches past the digits nearby, and not to the ends of the value.
 */
public final class Reach {
  /** About what one holds, besides its set. */
  public static final int BYTES = 0x100 + 96;

  /** Around a loop, looking for the limit costs more than it saves within so many bytes. */
  private static final int NEARBY_BYTES = 192;

  /** Marks a first byte that does not tell by itself whether a loop takes its symbol. */
  private static final byte UNSURE = 2;

  private final CodePointSet looped;

  /** By unsigned byte: 1 if it begins a symbol that no loop takes, 0 if not, or {@link #UNSURE}. */
  private final byte[] counts = new byte[0x100];

  /** The most symbols of a match that no loop takes, without its inserts and with them. */
  private final long paired;

  private final int others;

  private Reach(CodePointSet looped, long paired, int inserts) {
    this.looped = looped;
    this.paired = paired;
    this.others = othersWith(inserts);
    for (int symbol = 0; symbol < 0x80; symbol++) {
      counts[symbol] = (byte) (looped.contains(symbol) ? 0 : 1);
    }
    boolean onlyAscii = looped.isEmpty() || looped.last(looped.rangeCount() - 1) < 0x80;
    Arrays.fill(counts, 0xC0, counts.length, onlyAscii ? 1 : UNSURE);
  }

  private int othersWith(int inserts) {
    return (int) Math.min(paired + inserts, Integer.MAX_VALUE);
  }

  private int surelyReached(int symbols) {
    return looped.isEmpty() ? symbols : Math.max(symbols, NEARBY_BYTES);
  }

  public static Reach of(Program program, Charges charges) {
    CodePointSet.Builder inLoops = new CodePointSet.Builder();
    long outside = countOutsideLoops(program.pattern().root(), false, charges, inLoops);
    CodePointSet looped = inLoops.build();
    // What is cheaper than an ordinary edit counts as the loop's own symbol.
    double budget = program.budget() + 2 * Costs.TOLERANCE;
    long substitutes = looped.isEmpty() ? 0 : (long) (budget / charges.ordinaryEdit());
    return new Reach(looped, outside + substitutes, program.costs().mostInserts(program.budget()));
  }

  /** A reach that is no shorter than that of any of the programs. */
  public static Reach ofAll(List<Program> programs, Meter meter) {
    CodePointSet.Builder looped = new CodePointSet.Builder();
    int others = 0;
    for (Program program : programs) {
      meter.spend(program.automaton().size());
      Reach own = of(program, new Charges(program, meter));
      looped.add(own.looped);
      others = Math.max(others, own.others);
    }
    return new Reach(looped.build(), others, 0);
  }

  private static long countOutsideLoops(
      Node node, boolean inLoop, Charges charges, CodePointSet.Builder inLoops) {
    if (node instanceof Node.Symbol symbol) {
      if (inLoop) {
        inLoops.add(charges.accepts(Slot.of(symbol)));
      }
      return inLoop ? 0 : 1;
    }
    if (node instanceof Node.Repeat repeat) {
      boolean loops = inLoop || repeat.max() == Node.UNBOUNDED;
      return repeat.max() * countOutsideLoops(repeat.body(), loops, charges, inLoops);
    }
    long count = 0;
    for (Node child : node.children()) {
      long below = countOutsideLoops(child, inLoop, charges, inLoops);
      count = node instanceof Node.Choice ? Math.max(count, below) : count + below;
    }
    return count;
  }

  /** A match that takes no loop far reaches less than so many bytes from any symbol in it. */
  public long nearBytes() {
    return Math.max(4L * others, surelyReached(others)) + 8;
  }

  /** No match that holds the symbol at an offset starts before the result, or else the floor. */
  public int back(byte[] bytes, int offset, int floor, Meter meter) {
    return back(bytes, offset, Integer.MAX_VALUE, floor, meter);
  }

  /** The same for the matches that have no more than so many inserts. */
  public int back(byte[] bytes, int offset, int inserts, int floor, Meter meter) {
    int most = Math.min(others, othersWith(inserts));
    if (offset - floor <= surelyReached(most)) {
      return floor;
    }
    int at = offset;
    for (int left = most; at > floor; at--) {
      left -= countAt(bytes, at - 1);
      if (left < 0) {
        at += Utf8.widthAt(bytes, at - 1) - 1;
        break;
      }
    }
    meter.spend(offset - at);
    return at;
  }

  /**
   * No match that holds the symbol at an offset ends after the result, or else the ceiling.
   *
   * @param most lowers the number of symbols, besides those of loops, to go past
   */
  public int forward(byte[] bytes, int offset, int most, int ceiling, Meter meter) {
    if (most >= others && ceiling - offset <= surelyReached(others)) {
      return ceiling;
    }
    int at = offset;
    for (int left = Math.min(most, others); at < ceiling; at++) {
      left -= countAt(bytes, at);
      if (left < 0) {
        break;
      }
    }
    meter.spend(at - offset);
    return at;
  }

  private int countAt(byte[] bytes, int at) {
    int count = counts[bytes[at] & 0xFF];
    if (count == UNSURE) {
      return looped.contains(Utf8.codePointAt(bytes, at)) ? 0 : 1;
    }
    return count;
  }
}
