package org.fuzzyregexp.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.CodePointSet;

/**
 * A pattern as a tree. Flags are gone: case folding is inside the sets, and each anchor is the one
 * its flags chose. The depth is at most five nodes for each level of nesting. A pass over the tree
 * must not recurse through a stream: that takes nine frames for each node, and the deepest tree
 * would overflow the stack.
 */
public sealed interface Node {
  /** A length or count that has no bound. Sums and products of lengths stop here. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /** The empty word. */
  static Node empty() {
    return new Sequence(List.of());
  }

  /** The number of symbols in the shortest word. Linear in the size of the tree. */
  int shortest();

  /**
   * The number of symbols in the longest word, or {@link #UNBOUNDED}. Linear in the size of the
   * tree.
   */
  int longest();

  /** The nodes directly below this one. */
  default List<Node> children() {
    return List.of();
  }

  /** The same kind of node over other children, as many as it has. */
  default Node withChildren(List<Node> others) {
    return this;
  }

  /** Rewrites each child. Returns this very node if none of them changes. */
  @SuppressWarnings("ReferenceEquality") // Comparing whole trees at each level would be quadratic.
  default Node map(UnaryOperator<Node> rewrite) {
    List<Node> children = children();
    Node[] rewritten = null;
    for (int i = 0; i < children.size(); i++) {
      Node other = rewrite.apply(children.get(i));
      if (other != children.get(i)) {
        rewritten = rewritten != null ? rewritten : children.toArray(Node[]::new);
        rewritten[i] = other;
      }
    }
    return rewritten == null ? this : withChildren(List.of(rewritten));
  }

  /** What stands in a row here: the children of a sequence, or else this node alone. */
  default List<Node> items() {
    return this instanceof Sequence ? children() : List.of(this);
  }

  /** The nodes in a row. Sequences among them are spliced in, so a plain string is always flat. */
  static Node sequenceOf(List<Node> nodes) {
    List<Node> flat = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      if (node instanceof Sequence sequence) {
        flat.addAll(sequence.children);
      } else {
        flat.add(node);
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Sequence(List.copyOf(flat));
  }

  /** Whether the tree was written with caps. Linear in its size. */
  default boolean hasCaps() {
    boolean found = this instanceof Capped || this instanceof ExactOutsideCaps;
    for (Node child : children()) {
      found = found || (!(child instanceof Symbol) && child.hasCaps());
    }
    return found;
  }

  private static int capped(long length) {
    return (int) Math.min(length, UNBOUNDED);
  }

  /** One symbol out of a set. An empty set has no word, so no edit gets past it. */
  record Symbol(CodePointSet set) implements Node {
    @Override
    public int shortest() {
      return 1;
    }

    @Override
    public int longest() {
      return 1;
    }
  }

  /** A condition on the position. */
  record Assertion(Anchor anchor) implements Node {
    @Override
    public int shortest() {
      return 0;
    }

    @Override
    public int longest() {
      return 0;
    }
  }

  /**
   * A condition on the position: that a word of the body starts there or, if {@code behind}, ends
   * there, with no edit. The body is no child, since it is no part of a match.
   */
  record Lookaround(Node body, boolean behind, boolean negated) implements Node {
    /** The highest {@link #reach} that a pattern may have. */
    public static final int FURTHEST = 255;

    @Override
    public int shortest() {
      return 0;
    }

    @Override
    public int longest() {
      return 0;
    }

    /** The most symbols from the position to one that it reads, or that a lookaround in it does. */
    public int reach() {
      return capped((long) body.longest() + reachIn(body));
    }

    /** The highest reach of a lookaround in a tree, or 0. */
    public static int reachIn(Node node) {
      int furthest = node instanceof Lookaround lookaround ? lookaround.reach() : 0;
      for (Node child : node.children()) {
        furthest = Math.max(furthest, reachIn(child));
      }
      return furthest;
    }
  }

  /**
   * Its children in order; with none, the empty word. It may have many, so it keeps its lengths.
   */
  record Sequence(List<Node> children, int shortest, int longest) implements Node {
    public Sequence(List<Node> children) {
      this(children, sum(children, Node::shortest), sum(children, Node::longest));
    }

    private static int sum(List<Node> children, ToIntFunction<Node> length) {
      long sum = 0;
      for (Node child : children) {
        sum += child instanceof Symbol ? 1 : length.applyAsInt(child);
      }
      return capped(sum);
    }

    @Override
    public Node withChildren(List<Node> others) {
      return sequenceOf(others);
    }
  }

  /** One of two or more children. */
  record Choice(List<Node> children) implements Node {
    @Override
    public Node withChildren(List<Node> others) {
      return new Choice(others);
    }

    @Override
    public int shortest() {
      int least = UNBOUNDED;
      for (Node child : children) {
        least = Math.min(least, child.shortest());
      }
      return least;
    }

    @Override
    public int longest() {
      int most = 0;
      for (Node child : children) {
        most = Math.max(most, child.longest());
      }
      return most;
    }
  }

  /** The body from min to max times. Max is at least 1, and may be {@link #UNBOUNDED}. */
  record Repeat(Node body, int min, int max) implements Node {
    @Override
    public Node withChildren(List<Node> others) {
      return new Repeat(others.get(0), min, max);
    }

    @Override
    public int shortest() {
      return capped((long) min * body.shortest());
    }

    @Override
    public int longest() {
      return capped((long) max * body.longest());
    }

    @Override
    public List<Node> children() {
      return List.of(body);
    }
  }

  /** A node that has the same words as its body, and allows no edit that its body does not. */
  sealed interface Wrapper extends Node {
    Node body();

    @Override
    Node withChildren(List<Node> others);

    @Override
    default int shortest() {
      return body().shortest();
    }

    @Override
    default int longest() {
      return body().longest();
    }

    @Override
    default List<Node> children() {
      return List.of(body());
    }
  }

  /** A reported group, numbered from 1 by its opening parenthesis. */
  record Group(int number, Node body) implements Wrapper {
    @Override
    public Node withChildren(List<Node> others) {
      return new Group(number, others.get(0));
    }
  }

  /** A part with no edit of any kind inside it. */
  record Exact(Node body) implements Wrapper {
    @Override
    public Node withChildren(List<Node> others) {
      return new Exact(others.get(0));
    }
  }

  /**
   * A part with caps on the edits in each pass through it. An edit counts against every such part
   * around it, and an insert at a border may count as inside or outside.
   */
  record Capped(Node body, Caps caps) implements Wrapper {
    @Override
    public Node withChildren(List<Node> others) {
      return new Capped(others.get(0), caps);
    }
  }

  /**
   * Stands around a pattern that was written with caps. In a tree that has it, every edit lies in a
   * {@link Capped} part. It keeps that true of whatever is left when the tree is taken apart.
   */
  record ExactOutsideCaps(Node body) implements Wrapper {
    @Override
    public Node withChildren(List<Node> others) {
      return new ExactOutsideCaps(others.get(0));
    }
  }
}
