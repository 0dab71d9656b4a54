package org.fuzzyregexp.scan.column;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Condition;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.lookaround.Lookout;
import org.fuzzyregexp.text.Context;
import org.jspecify.annotations.Nullable;

/**
 * Remembers how columns settle. Settling asks about the anchors and lookarounds that its paths
 * reach, and each question follows from the column and the earlier answers. So each column has a
 * tree of questions, with settled columns for leaves. It has only the branches that the text has
 * taken.
 */
final class DecisionTrees {
  private static final int BYTES_PER_FORK = 64;
  private static final long[] NO_COLUMN = {};
  private static final @Nullable Fork[] NO_ROOTS = {};

  /** A question or a leaf; as a root, it may also be neither yet. */
  static final class Fork {
    /**
     * The state whose anchor or lookaround is asked about; 0, the start, if this is no question.
     */
    int question;

    @Nullable Condition condition;
    @Nullable Fork ifTrue;
    @Nullable Fork ifFalse;

    /** In a root, the column before it settles. */
    long[] unsettled = NO_COLUMN;

    /** In a leaf: the column, its cost, and by symbol class the root that follows. */
    long[] settled = NO_COLUMN;

    double cost;
    @Nullable Fork[] next = NO_ROOTS;

    boolean isLeaf() {
      return next.length > 0;
    }
  }

  private final Automaton automaton;
  private final int classes;
  private final Lookout lookout;
  private final Column column;
  private final Meter meter;
  private final Reservation memory;
  private final long[] scratch;
  private final Map<LongBuffer, Fork> roots = new HashMap<>();
  private long bytes;
  private long growths;

  /** The states that the column asked about as it last settled, one for each distinct question. */
  private final IntList asked;

  private final Map<Object, Boolean> answers = new HashMap<>();

  DecisionTrees(Program program, Lookout lookout, Meter meter) {
    this.automaton = program.automaton();
    this.classes = program.alphabet().size();
    this.lookout = lookout;
    this.column = new SweepColumn(program, this::ask, meter);
    this.meter = meter;
    this.asked = new IntList(meter);
    this.memory = new Reservation(meter);
    meter.reserve((long) Long.BYTES * column.savedLength());
    this.scratch = new long[column.savedLength()];
  }

  long bytes() {
    return bytes;
  }

  /** How many leaves and links have been worked out since the last {@link #clear}. */
  long growths() {
    return growths;
  }

  /** The root before any text. */
  Fork start() {
    column.reset();
    return rootOfColumn();
  }

  /** Adds the branch that the text takes at an offset, and returns its leaf. */
  Fork grow(Fork root, int offset) {
    asked.clear();
    answers.clear();
    column.load(root.unsettled, 0);
    column.settle(lookout.contextAt(offset));
    Fork fork = root;
    for (int i = 0; i < asked.size(); i++) {
      fork.question = asked.get(i);
      fork.condition = automaton.condition(fork.question);
      boolean answer = Boolean.TRUE.equals(answers.get(questionOf(fork.question)));
      Fork child = answer ? fork.ifTrue : fork.ifFalse;
      if (child == null) {
        take(BYTES_PER_FORK);
        child = new Fork();
        fork.ifTrue = answer ? child : fork.ifTrue;
        fork.ifFalse = answer ? fork.ifFalse : child;
      }
      fork = child;
    }
    int length = column.save(scratch, 0);
    take((long) Long.BYTES * (length + classes));
    fork.settled = Arrays.copyOf(scratch, length);
    fork.cost = column.cost();
    fork.next = new Fork[classes];
    growths++;
    return fork;
  }

  /** The root that follows a leaf past a symbol. */
  Fork after(Fork leaf, int symbolClass) {
    Fork root = leaf.next[symbolClass];
    if (root == null) {
      column.load(leaf.settled, 0);
      column.read(symbolClass);
      growths++;
      root = rootOfColumn();
      leaf.next[symbolClass] = root;
    }
    return root;
  }

  /** Forgets all trees, and returns a new root for this one's column. */
  Fork clearExcept(Fork root) {
    clear();
    column.load(root.unsettled, 0);
    return rootOfColumn();
  }

  void clear() {
    roots.clear();
    memory.close();
    bytes = 0;
    growths = 0;
  }

  private Fork rootOfColumn() {
    int length = column.save(scratch, 0);
    meter.spend(length);
    Fork root = roots.get(LongBuffer.wrap(scratch, 0, length));
    if (root == null) {
      take(3L * BYTES_PER_FORK + (long) Long.BYTES * length);
      root = new Fork();
      root.unsettled = Arrays.copyOf(scratch, length);
      roots.put(LongBuffer.wrap(root.unsettled), root);
    }
    return root;
  }

  private boolean ask(int state, int context) {
    boolean answer = lookout.passes(state, context);
    boolean settling = context != Context.NONE && automaton.kind(state) == Automaton.Kind.ANCHOR;
    if (settling && answers.putIfAbsent(questionOf(state), answer) == null) {
      asked.add(state);
    }
    return answer;
  }

  private Object questionOf(int state) {
    Condition condition = automaton.condition(state);
    return condition != null ? condition : automaton.anchor(state);
  }

  private void take(long more) {
    bytes += more;
    memory.cover(bytes);
  }
}
