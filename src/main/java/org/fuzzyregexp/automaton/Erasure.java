package org.fuzzyregexp.automaton;

import java.util.List;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.syntax.Simplifier;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Takes a few symbols that are cheap to insert or delete, such as spaces and hyphens, out of both
 * pattern and text. The budget then pays for fewer edits, so a pattern's pieces can be longer.
 */
public record Erasure(CodePointSet symbols) {
  private static final Erasure NONE = new Erasure(CodePointSet.of());

  /** With more symbols, too little of the text would be left to tell matches apart. */
  private static final int MOST_SYMBOLS = 6;

  /** The erasure for programs that read the same text. It may have no symbols. */
  public static Erasure sharedBy(List<Program> programs) {
    Costs costs = programs.get(0).costs();
    CodePointSet.Builder cheap = new CodePointSet.Builder();
    List<Pair> pairs = cheapPairs(costs);
    for (Pair pair : pairs) {
      if (pair.isInsert() || pair.isDelete()) {
        int symbol = pair.isInsert() ? pair.text() : pair.pattern();
        cheap.add(symbol, symbol);
      }
    }
    Erasure erasure = new Erasure(cheap.build());
    // A cheap substitution of an erased symbol for a kept one would turn into a cheap delete.
    boolean serves =
        !erasure.symbols.isEmpty()
            && erasure.symbols.size() <= MOST_SYMBOLS
            && !costs.hasGaps()
            && pairs.stream().allMatch(pair -> erasure.keeps(pair) || erasure.drops(pair))
            && programs.stream()
                .allMatch(its -> its.costs().equals(costs) && !its.has(Feature.CAPS));
    return serves ? erasure : NONE;
  }

  private static List<Pair> cheapPairs(Costs costs) {
    return costs.pairs().stream().filter(costs::isCheap).toList();
  }

  private boolean keeps(Pair pair) {
    return !symbols.contains(pair.pattern()) && !symbols.contains(pair.text());
  }

  private boolean drops(Pair pair) {
    return (pair.isInsert() || symbols.contains(pair.pattern()))
        && (pair.isDelete() || symbols.contains(pair.text()));
  }

  /**
   * A program for the text without the symbols. If its anchors and lookarounds are disregarded,
   * what is left of a match of the original is a match of it, at no higher cost.
   */
  public Program applyTo(Program program) {
    if (symbols.isEmpty()) {
      return program;
    }
    // A substitution to or from an erased symbol is now a delete or an insert.
    double edit = program.costs().ordinaryEdit();
    Costs.Builder costs =
        Costs.builder()
            .substitute(edit)
            .insert(edit)
            .delete(edit)
            .transpose(program.costs().transpose());
    cheapPairs(program.costs()).stream().filter(this::keeps).forEach(costs::pair);
    Node root = Simplifier.simplify(erase(program.root()));
    return program.derive(root, costs.build(), program.budget());
  }

  private Node erase(Node node) {
    if (!(node instanceof Node.Symbol symbol)) {
      return node.map(this::erase);
    }
    if (symbols.containsAll(symbol.set())) {
      return Node.empty();
    }
    return symbols.stream().anyMatch(symbol.set()::contains) ? new Node.Repeat(node, 0, 1) : node;
  }
}
