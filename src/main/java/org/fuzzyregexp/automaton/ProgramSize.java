package org.fuzzyregexp.automaton;

import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.syntax.ParsedPattern;

/** How large a program is or will be, in symbols and in bytes. */
public final class ProgramSize {
  private static final int TABLE_BYTES = 4 << 10;
  private static final int LARGE_ALPHABET_BYTES = 24 << 10;
  private static final int BYTES_PER_STATE = 128;
  private static final int BYTES_PER_CLASS = 128;

  /** An engine may keep a simplified program to verify with, and a relaxed one to screen with. */
  private static final int COPIES_IN_ENGINE = 2;

  /** Copies of so few states are too small to count, as in a long list of names. */
  private static final int UNCOUNTED_STATES = 64;

  private ProgramSize() {}

  /**
   * The memory of a program together with the programs that its engine derives from it, each of
   * which has an automaton of its own. A plain string is searched as it is.
   */
  public static long bytesWithEngine(Program program) {
    long copied = PlainString.isWrittenOut(program.root()) ? 0 : program.automaton().size();
    return bytesOf(program)
        + Math.max(0, copied - UNCOUNTED_STATES) * COPIES_IN_ENGINE * BYTES_PER_STATE;
  }

  /** The memory for the states of a pattern's program, known before any of them is made. */
  public static long bytesOfStates(ParsedPattern pattern) {
    return BYTES_PER_STATE * expandedSymbols(pattern.root());
  }

  /** The symbols of a tree once its counted repeats are written out. */
  static long expandedSymbols(Node node) {
    long symbols = node instanceof Node.Symbol ? 1 : 0;
    for (Node child : node.children()) {
      symbols += expandedSymbols(child);
    }
    if (node instanceof Node.Repeat repeat) {
      symbols *= repeat.max() == Node.UNBOUNDED ? Math.max(1, repeat.min()) : repeat.max();
    }
    return Math.min(symbols, Node.UNBOUNDED);
  }

  static long bytesOf(Program program) {
    return TABLE_BYTES
        + (long) BYTES_PER_STATE * program.automaton().size()
        + (long) BYTES_PER_CLASS * (program.alphabet().size() + program.costs().pairs().size())
        + program.alphabet().ramBytesUsed()
        + (program.has(Feature.CHOICES)
            ? Branches.ramBytesUsed(program.root(), bytesPerBranch(program))
            : 0);
  }

  /** A branch has few of the pattern's own sets, but may have one as large as {@code \w}. */
  private static long bytesPerBranch(Program program) {
    return TABLE_BYTES
        + (long) BYTES_PER_CLASS * program.costs().pairs().size()
        + Math.min(program.alphabet().ramBytesUsed(), LARGE_ALPHABET_BYTES);
  }
}
