package org.fuzzyregexp.piece;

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
  /** Around a loop, looking for the limit costs more than it saves within so many bytes. */
  private static final int NEARBY_BYTES = 192;

  private final CodePointSet looped;
  private final boolean[] loopedAscii = new boolean[0x80];
  private final int others;
  private final int surelyReached;

  private Reach(CodePointSet looped, int others) {
    this.looped = looped;
    this.others = others;
    for (int symbol = 0; symbol < loopedAscii.length; symbol++) {
      loopedAscii[symbol] = looped.contains(symbol);
    }
    surelyReached = looped.isEmpty() ? others : Math.max(others, NEARBY_BYTES);
  }

  public static Reach of(Program program, Charges charges) {
    CodePointSet.Builder inLoops = new CodePointSet.Builder();
    long outside = countOutsideLoops(program.pattern().root(), false, charges, inLoops);
    CodePointSet looped = inLoops.build();
    // What is cheaper than an ordinary edit counts as the loop's own symbol.
    double budget = program.budget() + 2 * Costs.TOLERANCE;
    long substitutes = looped.isEmpty() ? 0 : (long) (budget / charges.ordinaryEdit());
    long most = outside + substitutes + program.costs().mostInserts(program.budget());
    return new Reach(looped, (int) Math.min(most, Integer.MAX_VALUE));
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
    return new Reach(looped.build(), others);
  }

  private static long countOutsideLoops(
      Node node, boolean inLoop, Charges charges, CodePointSet.Builder inLoops) {
    if (node instanceof Node.Symbol symbol) {
      if (inLoop) {
        inLoops.add(charges.accepts(new Slot(symbol.set(), Slot.NOT_EXACT)));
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
    return Math.max(4L * others, surelyReached) + 8;
  }

  /** No match that holds the symbol at an offset starts before the result, or else the floor. */
  public int back(byte[] bytes, int offset, int floor, Meter meter) {
    if (offset - floor <= surelyReached) {
      return floor;
    }
    int at = offset;
    for (int left = others; at > floor; ) {
      int before = bytes[at - 1] >= 0 ? at - 1 : Utf8.startOf(bytes, at - 1);
      left -= countAt(bytes, before);
      if (left < 0) {
        break;
      }
      at = before;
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
    if (most >= others && ceiling - offset <= surelyReached) {
      return ceiling;
    }
    int at = offset;
    for (int left = Math.min(most, others); at < ceiling; at += Utf8.widthAt(bytes, at)) {
      left -= countAt(bytes, at);
      if (left < 0) {
        break;
      }
    }
    meter.spend(at - offset);
    return at;
  }

  private int countAt(byte[] bytes, int at) {
    boolean free =
        bytes[at] >= 0
            ? loopedAscii[bytes[at]]
            : !looped.isEmpty() && looped.contains(Utf8.codePointAt(bytes, at));
    return free ? 0 : 1;
  }
}
