package org.fuzzyregexp.scan.choice;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.Branches;
import org.fuzzyregexp.automaton.Erasure;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.lists.ListEngine;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link Branches} of a pattern as a list. Many members of a list share a screen of their
 * pieces, which is no help to a branch that is <em>short</em> for its edits. Short branches are
 * therefore put together in a few groups, each of which gets an engine or is divided again.
 */
final class Alternations {
  /** Pieces of fewer symbols turn up all over the text. */
  private static final int SHORTEST_PIECE = 3;

  /** With the group of long branches, these are few enough to read the text one by one. */
  private static final int GROUPS = 3;

  /** Each group may keep a cache, so more short branches than this stay with the others. */
  private static final int MOST_GROUPED = 64;

  private Alternations() {}

  /** The engine for the branches, or null if the program has none worth taking apart. */
  static @Nullable Engine engine(Program program) {
    List<Program> branches = Branches.of(program);
    if (branches.size() == 1) {
      return null;
    }
    List<Program> members = branches.size() > GROUPS + 1 ? grouped(program, branches) : branches;
    return ListEngine.of(members, Strategy::choose, Strategy::light);
  }

  private static List<Program> grouped(Program program, List<Program> branches) {
    Erasure erasure = Erasure.sharedBy(branches);
    List<Node> shorter = new ArrayList<>();
    List<Node> longer = new ArrayList<>();
    for (Program branch : branches) {
      (isShort(erasure.applyTo(branch)) ? shorter : longer).add(branch.root());
    }
    if (shorter.isEmpty() || shorter.size() > MOST_GROUPED) {
      return branches;
    }
    List<Program> groups = new ArrayList<>();
    int size = (shorter.size() + GROUPS - 1) / GROUPS;
    for (int first = 0; first < shorter.size(); first += size) {
      groups.add(anyOf(program, shorter.subList(first, Math.min(shorter.size(), first + size))));
    }
    if (!longer.isEmpty()) {
      groups.add(anyOf(program, longer));
    }
    return groups;
  }

  /** The piece screen spells out cheap swaps. They call for longer pieces, but not for more. */
  private static boolean isShort(Program branch) {
    Costs costs = branch.costs();
    Costs unswapped = costs.toBuilder().transpose(Costs.NEVER).build();
    long pieces = CheapestEdit.of(unswapped, 1, Costs.NEVER).mostWithin(branch.budget()) + 1L;
    int shortestPiece = SHORTEST_PIECE + (costs.transpose() < costs.ordinaryEdit() ? 1 : 0);
    return branch.root().shortest() < shortestPiece * pieces;
  }

  private static Program anyOf(Program program, List<Node> branches) {
    Node root = branches.size() == 1 ? branches.get(0) : new Node.Choice(List.copyOf(branches));
    return program.derive(root, program.costs(), program.budget());
  }
}
