package org.fuzzyregexp.scan.chain;

import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * A screen that counts the edits to a program's {@link Skeleton}. It takes a whole run of inserts
 * for one edit, and swaps and cheap listed inserts and deletes for none. So it is strong where a
 * {@link Chain} is weak: under gap functions, with cheap steps, and across loops and choices.
 */
public final class SkeletonEngine implements Engine {
  /** Free runs let the text choose its best letters, so an edit outweighs more than in a chain. */
  private static final double CHAIN_EDITS_PER_EDIT = 1.5;

  /** A larger skeleton takes as long as an exact engine, and large tables. */
  private static final int MOST_BONES = 2048;

  final Program program;
  final Alphabet alphabet;
  final Skeleton skeleton;
  final CodePointSet freeInserts;
  final int edits;
  private final double unit;

  private SkeletonEngine(
      Program program, Relaxation counted, Skeleton skeleton, CodePointSet freeInserts) {
    Program relaxed = counted.program();
    this.program = program;
    this.alphabet =
        (freeInserts.isEmpty() ? relaxed : relaxed.withCosts(program.costs())).alphabet();
    this.skeleton = skeleton;
    this.freeInserts = freeInserts;
    this.edits = ChainEngine.edits(relaxed);
    this.unit = counted.unit();
  }

  /** The screen for any program, or null if it would pass too much text. */
  public static @Nullable SkeletonEngine screen(Program program) {
    Costs costs = program.costs();
    Costs.Builder counted =
        Costs.builder()
            .substitute(costs.substitute())
            .insert(costs.insert())
            .delete(costs.delete());
    if (costs.deleteGap() != null) {
      counted.delete(costs.deleteGap());
    }
    CodePointSet.Builder inserts = new CodePointSet.Builder();
    CodePointSet.Builder deletes = new CodePointSet.Builder();
    for (Costs.Pair pair : costs.pairs()) {
      boolean cheap = costs.isCheap(pair) && program.affords(pair.cost());
      if (cheap && pair.isInsert()) {
        inserts.add(pair.text(), pair.text());
      } else if (cheap && pair.isDelete()) {
        deletes.add(pair.pattern(), pair.pattern());
      } else {
        counted.pair(pair);
      }
    }
    Relaxation relaxation = Relaxation.of(program.withCosts(counted.build()), ChainEngine.SCREENS);
    if (relaxation == null || program.root().shortest() > MOST_BONES) {
      return null;
    }
    Skeleton skeleton = Skeleton.of(relaxation.program().root(), deletes.build());
    Worth worth = new Worth(program, relaxation.program());
    double edits = CHAIN_EDITS_PER_EDIT * ChainEngine.edits(relaxation.program());
    return worth.of(skeleton.bones(), edits) >= Worth.LEAST
        ? new SkeletonEngine(program, relaxation, skeleton, inserts.build())
        : null;
  }

  /** A match costs at least this times what the engine reports for it. */
  public double unit() {
    return unit;
  }

  @Override
  public String name() {
    return "a skeleton of " + skeleton.bones().size() + " symbols";
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new SkeletonScanner(this, meter);
  }
}
