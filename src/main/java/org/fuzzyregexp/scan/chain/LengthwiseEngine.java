package org.fuzzyregexp.scan.chain;

import java.util.List;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * A screen for a {@link Chain} of few letters with many edits, such as a noisy read of DNA. It runs
 * {@link LengthwiseVectors} for the start of the chain, and reports an offset inside every match.
 * Its costs are all zero.
 */
public final class LengthwiseEngine implements Engine {
  /** The text that two blocks share must be a small part of them. */
  private static final int MOST_ROWS = 4096;

  final Program program;
  final List<CodePointSet> rows;
  final int edits;

  private LengthwiseEngine(Program program, List<CodePointSet> rows, int edits) {
    this.program = program;
    this.rows = rows;
    this.edits = edits;
  }

  /** The screen for any program, or null if it cannot run or would pass too much text. */
  public static @Nullable LengthwiseEngine screen(Program program) {
    ChainEngine chain = new ChainFinder(program).shortestAmple();
    if (chain == null
        || !chain.program.alphabet().isTiny()
        || chain.program.has(Feature.SWAPS)
        || !chain.erased.isEmpty()
        || chain.chain.sets().size() > MOST_ROWS) {
      return null;
    }
    return new LengthwiseEngine(chain.program, chain.chain.sets(), chain.editsWithSlack());
  }

  /** The most symbols of the pattern that a block of text is taken through. */
  public int rowCount() {
    return rows.size();
  }

  @Override
  public String name() {
    return "lengthwise bit vectors";
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new LengthwiseScanner(this, meter);
  }
}
