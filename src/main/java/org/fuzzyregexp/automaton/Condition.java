package org.fuzzyregexp.automaton;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;

/**
 * A compiled {@link Node.Lookaround}. Its body is walked away from the position: forward from its
 * start for a lookahead, and backward from its accepting state for a lookbehind.
 */
public final class Condition {
  private static final int ASCII = 0x80;

  private final int number;
  private final Node.Lookaround node;
  private final Automaton body;
  private final int reach;
  private final boolean isOneSymbol;
  private final boolean needsSymbol;

  /** The symbols next to the position with which a word of the body can begin its walk. */
  private final CodePointSet nearest;

  private final boolean[] nearestAscii = new boolean[ASCII];

  Condition(int number, Node.Lookaround node, Automaton body) {
    this.number = number;
    this.node = node;
    this.body = body;
    this.reach = node.reach();
    this.isOneSymbol = node.body() instanceof Node.Symbol;
    this.needsSymbol = node.body().shortest() > 0;
    this.nearest = findNearest();
    for (int symbol = 0; symbol < ASCII; symbol++) {
      nearestAscii[symbol] = nearest.contains(symbol);
    }
  }

  /** Counts from 0 over the distinct conditions of an automaton and of their bodies. */
  public int number() {
    return number;
  }

  public boolean isBehind() {
    return node.behind();
  }

  public boolean isNegated() {
    return node.negated();
  }

  /** How many symbols away from its position it can see: its {@link Node.Lookaround#reach}. */
  public int reach() {
    return reach;
  }

  public Automaton body() {
    return body;
  }

  /** The state of the body where a walk begins. */
  public int origin() {
    return isBehind() ? body.accept() : body.start();
  }

  /** The state that a walk must reach. */
  public int goal() {
    return isBehind() ? body.start() : body.accept();
  }

  public int[] onward(int state) {
    return isBehind() ? body.predecessors(state) : body.successors(state);
  }

  /** False if the body cannot match beside this symbol, which is negative at the text's edge. */
  public boolean mayMatchBeside(int symbol) {
    return !needsSymbol
        || (symbol >= 0 && (symbol < ASCII ? nearestAscii[symbol] : nearest.contains(symbol)));
  }

  CodePointSet nearest() {
    return nearest;
  }

  /** Whether {@link #mayMatchBeside} is the whole answer. */
  public boolean isOneSymbol() {
    return isOneSymbol;
  }

  private CodePointSet findNearest() {
    CodePointSet.Builder symbols = new CodePointSet.Builder();
    Set<CodePointSet> labels = new HashSet<>();
    BitSet met = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(origin()));
    while (!pending.isEmpty()) {
      for (int next : onward(pending.pop())) {
        if (body.isSymbol(next)) {
          labels.add(body.label(next));
        } else if (!met.get(next)) {
          met.set(next);
          pending.push(next);
        }
      }
    }
    if (labels.size() == 1) {
      return labels.iterator().next();
    }
    labels.forEach(symbols::add);
    return symbols.build();
  }
}
