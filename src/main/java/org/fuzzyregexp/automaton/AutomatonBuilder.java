package org.fuzzyregexp.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Automaton.Kind;
import org.fuzzyregexp.automaton.Automaton.State;
import org.fuzzyregexp.automaton.CapLayers.Scope;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * Builds an automaton from left to right, which numbers the states in topological order. Each
 * method adds a node's states after the state {@code from} and returns the state where they end.
 *
 * <p>To leave no cycle of empty moves, a loop is built over just those words of its body that have
 * a symbol (appendix A of the reporting paper). The paper's "if Nil" edges become paths here, since
 * a word without symbols may still have anchors. Leaving such a word out of a loop that has other
 * passes only drops conditions, so no match is lost or gained.
 */
final class AutomatonBuilder {
  private static final int NONE = -1;

  /** Which of a node's words to build. */
  private enum WordChoice {
    ALL,
    WITH_SYMBOLS,
    WITHOUT_SYMBOLS
  }

  /** Whether a node has a word with symbols, one without, and one without even anchors. */
  private record WordsHad(boolean withSymbols, boolean withoutSymbols, boolean emptyWord) {
    boolean has(WordChoice words) {
      return words == WordChoice.ALL
          || (words == WordChoice.WITH_SYMBOLS ? withSymbols : withoutSymbols);
    }
  }

  private final Limits limits;
  private final Conditions conditions;
  private final boolean skipsFirst;
  private final ArrayList<State> states = new ArrayList<>();
  private final ArrayList<int[]> predecessors = new ArrayList<>();
  private final IdentityHashMap<Node, WordsHad> wordsByNode = new IdentityHashMap<>();
  private boolean exact;

  /** By state, the capped part that it lies in. */
  private final ArrayList<@Nullable Scope> scopes = new ArrayList<>();

  private @Nullable Scope scope;
  private boolean hasCaps;

  /**
   * @param skipsFirst whether a counted repeat leaves out its first passes rather than its last
   */
  AutomatonBuilder(Limits limits, boolean skipsFirst) {
    this(limits, skipsFirst, new Conditions(limits));
  }

  AutomatonBuilder(Limits limits, boolean skipsFirst, Conditions conditions) {
    this.conditions = conditions;
    this.limits = limits;
    this.skipsFirst = skipsFirst;
  }

  Automaton build(Node root, boolean swaps) {
    // A long string has a state for each item, and one at either end.
    int likely = root.children().size() + 2;
    Stream.of(states, predecessors, scopes).forEach(list -> list.ensureCapacity(likely));
    empty(add(root, WordChoice.ALL, empty()));
    Automaton plain = new Automaton(states, predecessors.toArray(int[][]::new));
    return hasCaps ? new CapLayers(plain, scopes, swaps, limits).build() : plain;
  }

  /** The node must have some of the words asked for. */
  private int add(Node node, WordChoice asked, int from) {
    if (asked == WordChoice.WITHOUT_SYMBOLS && wordsOf(node).emptyWord()) {
      return from;
    }
    WordChoice words =
        asked == WordChoice.WITH_SYMBOLS && !wordsOf(node).withoutSymbols()
            ? WordChoice.ALL
            : asked;
    State leaf = State.ofLeaf(node, conditions, exact);
    if (leaf != null) {
      return state(leaf, from);
    } else if (node instanceof Node.Group group) {
      int open = state(State.ofGroup(Kind.OPEN, group.number(), exact), from);
      int end = add(group.body(), words, open);
      return state(State.ofGroup(Kind.CLOSE, group.number(), exact), end);
    } else if (node instanceof Node.Exact part) {
      int before = empty(from);
      boolean outer = exact;
      exact = true;
      int end = add(part.body(), words, before);
      exact = outer;
      return empty(end);
    } else if (node instanceof Node.ExactOutsideCaps whole) {
      hasCaps = true;
      return add(whole.body(), words, from);
    } else if (node instanceof Node.Capped part) {
      return addCapped(part, from);
    } else if (node instanceof Node.Repeat repeat) {
      return addRepeat(repeat, words, from);
    } else if (node instanceof Node.Choice) {
      int[] ends = new int[node.children().size()];
      for (int i = 0; i < ends.length; i++) {
        Node branch = node.children().get(i);
        ends[i] = wordsOf(branch).has(words) ? add(branch, words, from) : NONE;
      }
      return join(ends);
    } else if (words == WordChoice.WITH_SYMBOLS) {
      return addWithSymbols(node.children(), from);
    }
    // Even the empty word takes a state, so that the limit also bounds the time spent on repeats.
    int end = node.children().isEmpty() ? empty(from) : from;
    for (Node item : node.children()) {
      end = add(item, words, end);
    }
    return end;
  }

  private int addCapped(Node.Capped part, int from) {
    hasCaps = true;
    Scope outer = scope;
    scope = new Scope(part.caps(), outer == null ? 1 : outer.depth() + 1);
    int end = add(part.body(), WordChoice.ALL, empty(from));
    scope = outer;
    return empty(end);
  }

  /** Items that can each go without symbols, of which at least one must not. */
  private int addWithSymbols(List<Node> items, int from) {
    int lastWithSymbols = items.size() - 1;
    while (!wordsOf(items.get(lastWithSymbols)).withSymbols()) {
      lastWithSymbols--;
    }
    int beforeAnySymbol = from;
    int afterSomeSymbol = NONE;
    for (int i = 0; i < items.size(); i++) {
      Node item = items.get(i);
      int read =
          wordsOf(item).withSymbols()
              ? add(item, WordChoice.WITH_SYMBOLS, join(beforeAnySymbol, afterSomeSymbol))
              : NONE;
      int skipped =
          afterSomeSymbol == NONE ? NONE : add(item, WordChoice.WITHOUT_SYMBOLS, afterSomeSymbol);
      afterSomeSymbol = read == NONE ? skipped : join(read, skipped);
      if (i < lastWithSymbols) {
        beforeAnySymbol = add(item, WordChoice.WITHOUT_SYMBOLS, beforeAnySymbol);
      }
    }
    return afterSomeSymbol;
  }

  private int addRepeat(Node.Repeat repeat, WordChoice words, int from) {
    Node body = repeat.body();
    if (words == WordChoice.WITHOUT_SYMBOLS) {
      return add(body, words, from);
    }
    if (!wordsOf(body).withSymbols()) {
      return repeat.min() == 0 ? empty(from) : add(body, WordChoice.ALL, from);
    }
    boolean loops = repeat.max() == Node.UNBOUNDED;
    if (repeat.min() > 1) {
      List<Node> copies = new ArrayList<>(Collections.nCopies(repeat.min() - 1, body));
      copies.add(new Node.Repeat(body, 1, loops ? repeat.max() : repeat.max() - repeat.min() + 1));
      return add(new Node.Sequence(copies), words, from);
    }
    // From here on, passes without symbols matter only where there is no other pass.
    int[] ends = new int[loops || skipsFirst ? 2 : repeat.max() + 1];
    if (loops) {
      int head = empty(from);
      int tail = empty(add(body, WordChoice.WITH_SYMBOLS, head));
      predecessors.set(head, new int[] {from, tail});
      ends[1] = tail;
    } else if (skipsFirst) {
      ends[1] = from;
      for (int pass = 0; pass < repeat.max(); pass++) {
        ends[1] = add(body, WordChoice.WITH_SYMBOLS, join(from, ends[1]));
      }
    } else {
      for (int pass = 1; pass < ends.length; pass++) {
        ends[pass] = add(body, WordChoice.WITH_SYMBOLS, pass == 1 ? from : ends[pass - 1]);
      }
    }
    boolean skips = words == WordChoice.ALL && wordsOf(repeat).withoutSymbols();
    ends[0] = skips ? add(repeat, WordChoice.WITHOUT_SYMBOLS, from) : NONE;
    return join(ends);
  }

  /** The one state that these lead to; NONE among them is passed over. */
  private int join(int... ends) {
    int[] distinct = Arrays.stream(ends).filter(end -> end != NONE).distinct().toArray();
    return distinct.length == 1 ? distinct[0] : empty(distinct);
  }

  private int empty(int... from) {
    return state(State.empty(exact), from);
  }

  private int state(State state, int... from) {
    limits.check(Limit.STATES, states.size() + 1L);
    states.add(state);
    scopes.add(scope);
    predecessors.add(from);
    return states.size() - 1;
  }

  private WordsHad wordsOf(Node node) {
    WordsHad known = wordsByNode.get(node);
    if (known != null) {
      return known;
    }
    if (node instanceof Node.Capped) {
      // Even a pass without symbols can take inserts, so it must not be left out of a repeat.
      return new WordsHad(true, false, false);
    }
    boolean choice = node instanceof Node.Choice;
    boolean withSymbols = node instanceof Node.Symbol;
    boolean withoutSymbols = !choice && !withSymbols;
    boolean emptyWord =
        withoutSymbols && !(node instanceof Node.Assertion || node instanceof Node.Lookaround);
    for (Node child : node.children()) {
      WordsHad below = wordsOf(child);
      withSymbols |= below.withSymbols();
      if (choice) {
        withoutSymbols |= below.withoutSymbols();
        emptyWord |= below.emptyWord();
      } else if (!(node instanceof Node.Repeat repeat && repeat.min() == 0)) {
        withoutSymbols &= below.withoutSymbols();
        emptyWord &= below.emptyWord();
      }
    }
    WordsHad found = new WordsHad(withSymbols, withoutSymbols, emptyWord);
    wordsByNode.put(node, found);
    return found;
  }
}
