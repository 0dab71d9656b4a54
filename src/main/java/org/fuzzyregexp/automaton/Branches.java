package org.fuzzyregexp.automaton;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.syntax.Node;

/** Takes a pattern apart at a choice: {@code x(a|b)y} matches just what {@code xay|xby} does. */
public final class Branches {
  /** Each branch gets a copy of what stands around the choice, so that must not be much longer. */
  private static final int COPIES_PER_SYMBOL = 2;

  /** Each branch has tables of its own. A pattern whose branches would need more stays whole. */
  private static final long MOST_BYTES = 32 << 20;

  /** The tables of so few branches are within what any program is reckoned to hold. */
  private static final int MOST_UNCOUNTED = 4;

  private Branches() {}

  /**
   * A program for each branch of the largest choice at the top of a simplified program, with the
   * same costs and budget. The cost at each end is the lowest of theirs.
   *
   * @return the program alone if it has no choice whose branches make up much of it
   */
  public static List<Program> of(Program program) {
    List<Node> items = program.root().items();
    int at = largestChoice(items);
    if (at < 0) {
      return List.of(program);
    }
    List<Node> branches = items.get(at).children();
    long around =
        ProgramSize.expandedSymbols(program.root()) - ProgramSize.expandedSymbols(items.get(at));
    if (around * branches.size() > COPIES_PER_SYMBOL * ProgramSize.expandedSymbols(items.get(at))) {
      return List.of(program);
    }
    List<Program> programs = new ArrayList<>(branches.size());
    List<Node> chosen = new ArrayList<>(items);
    long bytes = 0;
    for (Node branch : branches) {
      chosen.set(at, branch);
      Program derived = program.derive(Node.sequenceOf(chosen), program.costs(), program.budget());
      bytes += derived.ramBytesUsed();
      if (bytes > MOST_BYTES) {
        return List.of(program);
      }
      programs.add(derived);
    }
    return programs;
  }

  /** About how much memory the programs for a tree's branches may come to hold. */
  static long ramBytesUsed(Node root, long bytesPerBranch) {
    long branches = count(root);
    return branches <= MOST_UNCOUNTED ? 0 : Math.min(MOST_BYTES, branches * bytesPerBranch);
  }

  /** No choice has more branches than this, even after the choices inside it are joined to it. */
  private static long count(Node node) {
    long branches = 0;
    for (Node child : node.children()) {
      long below = count(child);
      branches = node instanceof Node.Choice ? branches + below : Math.max(branches, below);
    }
    return Math.max(1, branches);
  }

  private static int largestChoice(List<Node> items) {
    int largest = -1;
    long mostSymbols = 0;
    for (int i = 0; i < items.size(); i++) {
      long symbols =
          items.get(i) instanceof Node.Choice ? ProgramSize.expandedSymbols(items.get(i)) : 0;
      if (symbols > mostSymbols) {
        largest = i;
        mostSymbols = symbols;
      }
    }
    return largest;
  }
}
