package org.fuzzyregexp.scan.strings;

import java.time.Duration;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.jspecify.annotations.Nullable;

/** Times each method on both sides of the crossovers that {@link StringEngines} goes by. */
public final class StringCrossoversSection {
  private static final Duration EFFORT = Duration.ofMillis(300);

  private StringCrossoversSection() {}

  public static void main(String[] args) {
    Table table =
        new Table(
            "Nanoseconds for each symbol of text",
            "Text",
            "m",
            "k",
            "Bit-vector",
            "Landau-Vishkin",
            "Cole-Hariharan",
            "Chosen");
    String prose = LongTexts.prose(1_000_000);
    String dna = LongTexts.dna(1_000_000);
    for (int edits : new int[] {20, 200}) {
      for (int breakLength : new int[] {4, 6, 8, 12}) {
        measure(table, "prose", prose, breakLength * (2 * edits + 2), edits);
        measure(table, "DNA", dna, breakLength * (2 * edits + 2), edits);
      }
    }
    for (int rowsPerEdit : new int[] {64, 128, 160, 256}) {
      measure(table, "period 7", LongTexts.periodic(1_000_000, 7), 100 * rowsPerEdit, 100);
    }
    Table shortStrings =
        new Table(
            "A string of 40 symbols: nanoseconds for each symbol of 1 MB",
            "Text",
            "k",
            "Lazy automaton",
            "Bit-vector");
    for (int edits : new int[] {4, 6, 8}) {
      measureShort(shortStrings, "prose", prose, edits);
      measureShort(shortStrings, "DNA", dna, edits);
    }
  }

  /** Each run starts with an empty automaton, as each search does. */
  private static void measureShort(Table table, String name, String text, int edits) {
    Program program = LongTexts.compile(LongTexts.passage(text, 40, 0), edits);
    Engine bitVector = StringEngines.choose(program);
    Engine lazy =
        new LazyEngine(ColumnEngine.bitParallel(program, BitTables.of(program)), () -> null);
    Stretch stretch = Stretch.of(text);
    table.row(name, edits, nanos(lazy, stretch), nanos(bitVector, stretch));
  }

  private static void measure(Table table, String name, String text, int length, int edits) {
    String pattern = LongTexts.passage(text, length + edits, edits).substring(0, length);
    Program program = LongTexts.compile(pattern, edits);
    Needle needle = StringEngines.needle(program);
    Stretch stretch = Stretch.of(text).window(400_000, 600_000);
    table.row(
        name,
        length,
        edits,
        nanos(program, needle, BlockAlgorithm.bitVector(needle), stretch),
        nanos(program, needle, BlockAlgorithm.landauVishkin(needle), stretch),
        nanos(
            program,
            needle,
            BlockAlgorithm.coleHariharan(needle, BlockAlgorithm.breakLength(needle)),
            stretch),
        StringEngines.choose(program).name());
  }

  private static double nanos(
      Program program, Needle needle, @Nullable BlockAlgorithm method, Stretch stretch) {
    if (method == null) {
      return Double.NaN;
    }
    return nanos(new StringEngine(program, needle, method, GramSieve.of(needle)), stretch);
  }

  private static double nanos(Engine engine, Stretch stretch) {
    double millis = Timing.millis(EFFORT, () -> LongTexts.scan(engine, stretch));
    return millis * 1e6 / (stretch.to() - stretch.from());
  }
}
