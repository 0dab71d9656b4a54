package org.fuzzyregexp.scan.chain;

import java.util.List;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.SymbolBlock;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/**
 * Feeds {@link SkeletonVectors} a block of text at a time. Their runs of inserts have no bound, so
 * in a long text they would come to pass everything. The scanner therefore starts afresh now and
 * then, from as far back as a true match can reach.
 */
final class SkeletonScanner extends Scanner {
  private final int fewestSymbols;
  private final SkeletonVectors vectors;
  private final SymbolBlock block;
  private final Reach reach;
  private final Meter meter;

  /** The bytes between two fresh starts. */
  private final long stride;

  private final EndListener relay = this::relay;
  private EndListener listener = relay;
  private int reportedTo;

  SkeletonScanner(SkeletonEngine engine, Meter meter) {
    List<CodePointSet> bones = engine.skeleton.bones();
    Program program = engine.program;
    this.meter = meter;
    fewestSymbols = bones.size() - engine.edits;
    reach = Reach.of(program, new Charges(program, meter));
    stride = Math.max(SymbolBlock.MOST_SYMBOLS, reach.nearBytes());
    Classes classes = new Classes(engine.alphabet, meter);
    block = classes.newBlock(CodePointSet.of());
    boolean swaps = program.has(Feature.SWAPS);
    vectors = new SkeletonVectors(bones.size(), engine.alphabet.size(), engine.edits, swaps, meter);
    for (int row = -1; row < bones.size(); row++) {
      for (int symbolClass : classes.in(engine.skeleton.loops().get(row + 1))) {
        vectors.allowLoop(row, symbolClass);
      }
      for (int symbolClass : classes.in(engine.freeInserts)) {
        vectors.allowLoop(row, symbolClass);
      }
    }
    for (int row = 0; row < bones.size(); row++) {
      for (int symbolClass : classes.in(bones.get(row))) {
        vectors.allowBone(row, symbolClass);
      }
    }
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    meter.spend(1);
    if (stretch.to() - stretch.from() < fewestSymbols) {
      return true;
    }
    this.listener = listener;
    byte[] bytes = stretch.bytes();
    reportedTo = stretch.from();
    vectors.start();
    for (int at = stretch.from(), tried = at; at < stretch.to(); ) {
      if (at - tried >= stride) {
        int floor = Utf8.startOf(bytes, tried + (at - tried) / 2);
        int earliest = reach.back(bytes, at, floor, meter);
        tried = at;
        if (earliest > floor) {
          vectors.start();
          reportedTo = at;
          at = earliest;
        }
      }
      at = block.load(bytes, at, stretch.to());
      if (!vectors.read(block, relay)) {
        return false;
      }
    }
    return true;
  }

  private boolean relay(int symbols, double edits) {
    int offset = block.offsetAfter(symbols);
    return offset <= reportedTo || listener.onEnd(offset, edits);
  }
}
