package org.fuzzyregexp.scan.chain;

import java.util.List;
import java.util.function.BiFunction;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * The screens for DNA whose bits lie along the text. Each takes a block of text through a row of
 * the pattern's symbols, and reports an offset inside every match. Their costs are all zero.
 */
public final class LengthwiseEngine implements Engine {
  /** The text that two blocks share must be a small part of them. */
  private static final int MOST_ROWS = 4096;

  private final String name;
  private final Alphabet alphabet;
  private final int rowCount;
  private final BiFunction<ByteColumns, Meter, BlockSieve> sieves;

  private LengthwiseEngine(
      String name,
      Alphabet alphabet,
      int rowCount,
      BiFunction<ByteColumns, Meter, BlockSieve> sieves) {
    this.name = name;
    this.alphabet = alphabet;
    this.rowCount = rowCount;
    this.sieves = sieves;
  }

  /**
   * The screen that counts the edits to the start of a {@link Chain}, as suits a noisy read. Null
   * if it cannot run or would pass too much text.
   */
  public static @Nullable LengthwiseEngine counting(Program program) {
    ChainEngine chain = new ChainFinder(program).shortestAmple();
    if (chain == null
        || !chain.program.alphabet().isTiny()
        || chain.program.has(Feature.SWAPS)
        || !chain.erased.isEmpty()
        || chain.chain.sets().size() > MOST_ROWS) {
      return null;
    }
    List<CodePointSet> rows = chain.chain.sets();
    return new LengthwiseEngine(
        "lengthwise bit vectors",
        chain.program.alphabet(),
        rows.size(),
        (columns, meter) -> new CountingSieve(rows, chain.editsWithSlack(), columns, meter));
  }

  /**
   * The screen that weighs the edits to a {@link WeighedRow}, as suits a primer that is too short
   * for its cheap edits to be counted as whole ones. Null if the program has no such row.
   */
  public static @Nullable LengthwiseEngine weighing(Program program) {
    WeighedRow row = WeighedRow.of(program);
    return row == null
        ? null
        : new LengthwiseEngine(
            "lengthwise levels",
            row.program().alphabet(),
            row.length(),
            (columns, meter) -> new WeighingSieve(row, columns, meter));
  }

  /** The most symbols of the pattern that a block of text is taken through. */
  public int rowCount() {
    return rowCount;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Scanner newScanner(Meter meter) {
    ByteColumns columns = new ByteColumns(alphabet, meter);
    return new LengthwiseScanner(columns, sieves.apply(columns, meter), meter);
  }
}
