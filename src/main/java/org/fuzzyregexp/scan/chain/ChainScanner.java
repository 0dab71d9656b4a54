package org.fuzzyregexp.scan.chain;

import java.util.List;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.SymbolBlock;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/** Feeds the bit vectors a block of text at a time. */
final class ChainScanner extends Scanner {
  private final int slack;
  private final int fewestSymbols;
  private final BitVectors vectors;
  private final SymbolBlock block;
  private final Meter meter;
  private final EndListener relay = this::relay;
  private Stretch stretch = new Stretch();
  private EndListener listener = relay;

  ChainScanner(ChainEngine engine, Meter meter) {
    List<CodePointSet> sets = engine.chain.sets();
    Alphabet alphabet = engine.program.alphabet();
    this.slack = (int) engine.chain.slack();
    this.meter = meter;
    int edits = engine.editsWithSlack();
    fewestSymbols = sets.size() - edits;
    Classes classes = new Classes(alphabet, meter);
    block = classes.newBlock(engine.erased);
    boolean swaps = engine.program.has(Feature.SWAPS);
    vectors = new BitVectors(sets.size(), alphabet.size(), edits, swaps, meter);
    for (int row = 0; row < sets.size(); row++) {
      for (int symbolClass : classes.in(sets.get(row))) {
        vectors.allow(row, symbolClass);
      }
    }
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    meter.spend(1);
    if (stretch.to() - stretch.from() < fewestSymbols) {
      return true;
    }
    this.stretch = stretch;
    this.listener = listener;
    int to = block.load(stretch.bytes(), stretch.from(), stretch.to());
    boolean goesOn = vectors.start(relay) && vectors.read(block.symbols, block.count(), relay);
    while (goesOn && to < stretch.to()) {
      to = block.load(stretch.bytes(), to, stretch.to());
      goesOn = vectors.read(block.symbols, block.count(), relay);
    }
    return goesOn;
  }

  /** Tells of the offset after so many kept symbols, and after each erased one that follows. */
  private boolean relay(int symbols, double edits) {
    int offset = block.offsetAfter(symbols);
    while (listener.onEnd(offset, Math.max(0, edits - slack))) {
      if (offset == stretch.to() || block.numberAt(stretch.bytes(), offset) != SymbolBlock.ERASED) {
        return true;
      }
      meter.spend(1);
      offset += Utf8.widthAt(stretch.bytes(), offset);
    }
    return false;
  }
}
