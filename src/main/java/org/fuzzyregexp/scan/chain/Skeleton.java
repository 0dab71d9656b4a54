package org.fuzzyregexp.scan.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Sets of symbols in a row, its <em>bones</em>, with a loop over a set before each and after the
 * last. Every word of a tree is a word of its skeleton. The symbols that only some words have go
 * into the loops.
 *
 * @param loops one more than the bones; most are empty
 */
record Skeleton(List<CodePointSet> bones, List<CodePointSet> loops) {
  private static final CodePointSet NOTHING = CodePointSet.of();

  /**
   * The tree must hold only symbols, sequences, choices and repeats.
   *
   * @param optional a set with one of these symbols may be left out of a word
   */
  static Skeleton of(Node node, CodePointSet optional) {
    if (node instanceof Node.Symbol symbol) {
      CodePointSet set = symbol.set();
      return optional.stream().anyMatch(set::contains)
          ? loop(set)
          : new Skeleton(List.of(set), List.of(NOTHING, NOTHING));
    }
    List<Skeleton> parts = node.children().stream().map(child -> of(child, optional)).toList();
    if (node instanceof Node.Repeat repeat) {
      List<Skeleton> passes = new ArrayList<>(Collections.nCopies(repeat.min(), parts.get(0)));
      if (repeat.max() > repeat.min()) {
        passes.add(loop(parts.get(0).symbolsAfter(0)));
      }
      return joined(passes);
    }
    return node instanceof Node.Choice ? anyOf(parts) : joined(parts);
  }

  private static Skeleton loop(CodePointSet set) {
    return new Skeleton(List.of(), List.of(set));
  }

  private static Skeleton joined(List<Skeleton> parts) {
    List<CodePointSet> bones = new ArrayList<>();
    List<CodePointSet> loops = new ArrayList<>(List.of(NOTHING));
    for (Skeleton part : parts) {
      if (!part.loops.get(0).isEmpty()) {
        loops.set(bones.size(), loops.get(bones.size()).union(part.loops.get(0)));
      }
      bones.addAll(part.bones);
      loops.addAll(part.loops.subList(1, part.loops.size()));
    }
    return new Skeleton(bones, loops);
  }

  /** The branches are laid over each other. What the longer ones have left is the last loop. */
  private static Skeleton anyOf(List<Skeleton> branches) {
    int length = branches.stream().mapToInt(branch -> branch.bones.size()).min().orElseThrow();
    List<CodePointSet> bones = new ArrayList<>();
    List<CodePointSet> loops = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      int at = i;
      loops.add(union(branches.stream().map(branch -> branch.loops.get(at))));
      bones.add(union(branches.stream().map(branch -> branch.bones.get(at))));
    }
    loops.add(union(branches.stream().map(branch -> branch.symbolsAfter(length))));
    return new Skeleton(bones, loops);
  }

  /** All that may follow so many bones. */
  private CodePointSet symbolsAfter(int count) {
    return union(Stream.concat(bones.stream().skip(count), loops.stream().skip(count)));
  }

  private static CodePointSet union(Stream<CodePointSet> sets) {
    CodePointSet.Builder all = new CodePointSet.Builder();
    sets.distinct().forEach(all::add);
    return all.build();
  }
}
