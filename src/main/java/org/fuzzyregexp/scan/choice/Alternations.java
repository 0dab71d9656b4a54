package org.fuzzyregexp.scan.choice;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.Branches;
import org.fuzzyregexp.automaton.Erasure;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.lists.ListEngine;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link Branches} of a pattern as a list. Many members of a list share a screen of their
 * pieces, which takes as long as several fast engines and is no help to a branch that is
 * <em>short</em> for its edits. Short branches, and long ones that are few, are therefore put
 * together in groups. Each group gets an engine or is divided again.
 */
final class Alternations {
  /** Pieces of fewer symbols turn up all over the text. */
  private static final int SHORTEST_PIECE = 3;

  /** One vector screen seeks the pieces of this many long branches. */
  private static final int LONG_PER_GROUP = 4;

  /** One lazy automaton keeps the states of this many short branches, by their edits. */
  private static final int SHORT_PER_GROUP_WITH_ONE_EDIT = 16;

  private static final int SHORT_PER_GROUP = 5;

  /** For more long branches, the shared screen is faster than their groups. */
  private static final int MOST_LONG_IN_GROUPS = 20;

  /** Each group may keep a cache, so more short branches than this stay with the others. */
  private static final int MOST_SHORT_IN_GROUPS = 64;

  private Alternations() {}

  /** The engine for the branches, or null if the program has none worth taking apart. */
  static @Nullable Engine engine(Program program) {
    List<Program> branches = Branches.of(program);
    if (branches.size() <= LONG_PER_GROUP) {
      return branches.size() == 1 ? null : ListEngine.eachOf(branches, Strategy::choose);
    }
    Erasure erasure = Erasure.sharedBy(branches);
    List<Node> shorter = new ArrayList<>();
    List<Node> longer = new ArrayList<>();
    for (Program branch : branches) {
      (isShort(erasure.applyTo(branch)) ? shorter : longer).add(branch.root());
    }
    // A vector screen is slow with three edits or swaps, and vague under listed pairs or curved
    // gaps.
    boolean groupsLong =
        longer.size() <= MOST_LONG_IN_GROUPS
            && !program.affords(3 * program.costs().ordinaryEditOrSwap())
            && !program.has(Feature.PAIRS)
            && !program.has(Feature.CURVED_GAPS);
    if (shorter.size() > MOST_SHORT_IN_GROUPS || (shorter.isEmpty() && !groupsLong)) {
      return ListEngine.of(branches, Strategy::choose, Alternations::nearPieces);
    }
    boolean twoEdits = program.affords(2 * program.costs().ordinaryEdit());
    int shortPerGroup = twoEdits ? SHORT_PER_GROUP : SHORT_PER_GROUP_WITH_ONE_EDIT;
    // No group has all the branches, since it may be divided again.
    List<Program> groups = divide(program, shorter, Math.min(shortPerGroup, branches.size() - 1));
    groups.addAll(divide(program, longer, groupsLong ? LONG_PER_GROUP : branches.size()));
    return ListEngine.eachOf(groups, Strategy::choose);
  }

  /** A gap function makes the windows around a piece long, and their exact engine slow. */
  private static Engine nearPieces(Program branch) {
    Engine exact = Strategy.light(branch);
    Screen skeleton = branch.has(Feature.GAPS) ? Screens.skeleton(branch.simplified()) : null;
    return skeleton == null ? exact : new ScreenedEngine(branch.simplified(), skeleton, exact);
  }

  /** The fewest programs that have no more than so many branches each, in even shares. */
  private static List<Program> divide(Program program, List<Node> branches, int most) {
    int count = (branches.size() + most - 1) / most;
    List<Program> groups = new ArrayList<>();
    for (int group = 0; group < count; group++) {
      int first = group * branches.size() / count;
      groups.add(anyOf(program, branches.subList(first, (group + 1) * branches.size() / count)));
    }
    return groups;
  }

  /** The piece screen spells out cheap swaps. They call for no more pieces. */
  private static boolean isShort(Program branch) {
    Costs costs = branch.costs();
    Costs unswapped = costs.toBuilder().transpose(Costs.NEVER).build();
    long pieces = CheapestEdit.of(unswapped, 1, Costs.NEVER).mostWithin(branch.budget()) + 1L;
    return branch.root().shortest() < SHORTEST_PIECE * pieces;
  }

  private static Program anyOf(Program program, List<Node> branches) {
    Node root = branches.size() == 1 ? branches.get(0) : new Node.Choice(List.copyOf(branches));
    return program.derive(root, program.costs(), program.budget());
  }
}
