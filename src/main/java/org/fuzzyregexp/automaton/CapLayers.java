package org.fuzzyregexp.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.automaton.Automaton.Arc;
import org.fuzzyregexp.automaton.Automaton.Kind;
import org.fuzzyregexp.automaton.Automaton.State;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.Caps;
import org.fuzzyregexp.syntax.Caps.Counted;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Builds caps into an automaton, so that no engine has to count edits. Each state gets a copy for
 * every allowance with which a path can reach it, its <em>layers</em>. All copies are exact. An
 * edit is a SYMBOL state of its own, an {@link Arc}, that leads to the layer with one edit less.
 *
 * <p>Copies are numbered by their original, so only the original back edges go back. A path that
 * takes two of them without reading text makes a needless pass through a loop, and the same path
 * without that pass costs no more and has as much left. So two sweeps still settle a column.
 */
final class CapLayers {
  private static final int NOT_SWAPPING = -1;
  private static final State EMPTY = State.empty(/* exact= */ true);
  private static final State INSERT =
      new State(Kind.SYMBOL, CodePointSet.ALL, null, 0, true, Arc.NONE, null);

  /** The innermost capped part around a state, and how many such parts are around it. */
  record Scope(Caps caps, int depth) {}

  /** What is left of the caps of the pass under way at some depth, and of those around it. */
  private record Tally(Caps left, int depth, @Nullable Tally outer) {}

  /**
   * One layer of a state.
   *
   * @param tally null outside all capped parts
   * @param swapDepth between the halves of a swap, how many of the passes under way have paid for
   *     it; otherwise {@link #NOT_SWAPPING}
   */
  private record StateLayer(int state, @Nullable Tally tally, int swapDepth) {
    int editsLeft() {
      return tally == null ? 0 : tally.left.edits();
    }
  }

  /** A state of the result: where paths rest in a layer, or a way into that layer. */
  private static final class Copy {
    final State state;
    final StateLayer layer;
    final boolean rests;
    final List<Copy> predecessors = new ArrayList<>(1);
    boolean leadsToAccept;
    int number;

    Copy(State state, StateLayer layer, boolean rests) {
      this.state = state;
      this.layer = layer;
      this.rests = rests;
    }
  }

  /** An insert stays at its state, so the layers of one state go from the most edits left down. */
  private static final Comparator<Copy> TOPOLOGICAL =
      Comparator.<Copy>comparingInt(copy -> copy.layer.state)
          .thenComparingInt(copy -> -copy.layer.editsLeft())
          .thenComparing(copy -> copy.rests);

  private final Automaton plain;
  private final List<@Nullable Scope> scopes;
  private final boolean swaps;
  private final Limits limits;
  private final Map<StateLayer, Copy> rests = new HashMap<>();
  private final Deque<Copy> unfollowed = new ArrayDeque<>();

  /**
   * A capped part must begin with an EMPTY state of its own scope, and be followed by one outside.
   */
  CapLayers(Automaton plain, List<@Nullable Scope> scopes, boolean swaps, Limits limits) {
    this.plain = plain;
    this.scopes = scopes;
    this.swaps = swaps;
    this.limits = limits;
  }

  /** Gives up as soon as the layers of all states together pass the limit on states. */
  Automaton build() {
    rest(new StateLayer(plain.start(), null, NOT_SWAPPING));
    while (!unfollowed.isEmpty()) {
      follow(unfollowed.remove());
    }
    return number(leadingTo(rest(new StateLayer(plain.accept(), null, NOT_SWAPPING))));
  }

  private void follow(Copy from) {
    StateLayer layer = from.layer;
    boolean swapping = layer.swapDepth != NOT_SWAPPING;
    if (!swapping && takesInserts(layer.state)) {
      edit(from, layer.state, Arc.INSERT, charge(layer.tally, Counted.INSERT, 0), NOT_SWAPPING);
    }
    for (int next : plain.successors(layer.state)) {
      StateLayer kept =
          new StateLayer(next, moveTo(next, layer.tally), Math.min(layer.swapDepth, depth(next)));
      switch (plain.kind(next)) {
        case EMPTY -> rest(kept).predecessors.add(from);
        case OPEN, CLOSE -> enter(from, Arc.NONE, kept);
        default -> {
          if (!swapping) {
            enter(from, Arc.NONE, kept);
          }
          if (plain.isSymbol(next) && isEditable(next)) {
            editSymbol(from, next);
          }
        }
      }
    }
  }

  /** A swap counts once against each pass that holds either of its symbols. */
  private void editSymbol(Copy from, int state) {
    Tally tally = from.layer.tally;
    int paid = from.layer.swapDepth;
    if (paid != NOT_SWAPPING) {
      edit(from, state, Arc.SWAP, charge(tally, Counted.SUBSTITUTE, paid), NOT_SWAPPING);
      return;
    }
    Tally substituted = charge(tally, Counted.SUBSTITUTE, 0);
    edit(from, state, Arc.SUBSTITUTE, substituted, NOT_SWAPPING);
    edit(from, state, Arc.DELETE, charge(tally, Counted.DELETE, 0), NOT_SWAPPING);
    if (swaps) {
      edit(from, state, Arc.SWAP, substituted, depth(state));
    }
  }

  /** Does nothing without a tally, since the caps then forbid the edit. */
  private void edit(Copy from, int state, Arc arc, @Nullable Tally left, int swapDepth) {
    if (left != null) {
      enter(from, arc, new StateLayer(state, left, swapDepth));
    }
  }

  private void enter(Copy from, Arc arc, StateLayer target) {
    State original = arc == Arc.INSERT ? INSERT : plain.state(target.state);
    Copy way = new Copy(original.asExact(arc), target, false);
    way.predecessors.add(from);
    rest(target).predecessors.add(way);
  }

  private Copy rest(StateLayer layer) {
    Copy copy = rests.get(layer);
    if (copy == null) {
      limits.check(
          Limit.STATES,
          rests.size() + 1L,
          "the number of automaton states, with one copy for each count of edits that the caps allow,");
      copy = new Copy(EMPTY, layer, true);
      rests.put(layer, copy);
      unfollowed.add(copy);
    }
    return copy;
  }

  /** Counts an edit against the passes deeper than those that have paid; null if one refuses. */
  private static @Nullable Tally charge(@Nullable Tally tally, Counted kind, int paid) {
    if (tally == null || tally.depth <= paid) {
      return tally;
    }
    Caps left = tally.left.after(kind);
    Tally outer = charge(tally.outer, kind, paid);
    return left == null || (outer == null && tally.outer != null)
        ? null
        : new Tally(left, tally.depth, outer);
  }

  /** An edge enters or leaves one capped part at most. */
  private @Nullable Tally moveTo(int state, @Nullable Tally tally) {
    Scope scope = scopes.get(state);
    if (scope != null && (tally == null || scope.depth > tally.depth)) {
      return new Tally(scope.caps, scope.depth, tally);
    }
    return tally != null && depth(state) < tally.depth ? tally.outer : tally;
  }

  /** An insert is made as early as it can be without counting against another part. */
  private boolean takesInserts(int state) {
    Kind kind = plain.kind(state);
    boolean earliest = kind != Kind.EMPTY && kind != Kind.OPEN && kind != Kind.CLOSE;
    for (int before : plain.predecessors(state)) {
      earliest |= !isEditable(before) || depth(before) > depth(state);
    }
    return earliest && isEditable(state);
  }

  private boolean isEditable(int state) {
    return depth(state) > 0 && !plain.isExact(state);
  }

  private int depth(int state) {
    Scope scope = scopes.get(state);
    return scope == null ? 0 : scope.depth;
  }

  /** Leaves out the swaps that can never be finished. */
  private static List<Copy> leadingTo(Copy accept) {
    List<Copy> copies = new ArrayList<>(List.of(accept));
    accept.leadsToAccept = true;
    for (int i = 0; i < copies.size(); i++) {
      for (Copy predecessor : copies.get(i).predecessors) {
        if (!predecessor.leadsToAccept) {
          predecessor.leadsToAccept = true;
          copies.add(predecessor);
        }
      }
    }
    return copies;
  }

  /** Where only one way leads into a layer, paths rest on that way's own state. */
  private Automaton number(List<Copy> copies) {
    copies.sort(TOPOLOGICAL);
    List<Copy> kept = new ArrayList<>();
    for (Copy copy : copies) {
      if (copy.rests && copy.predecessors.size() == 1 && !copy.predecessors.get(0).rests) {
        copy.number = copy.predecessors.get(0).number;
      } else {
        copy.number = kept.size();
        kept.add(copy);
      }
    }
    return new Automaton(
        kept.stream().map(copy -> copy.state).toList(),
        kept.stream()
            .map(copy -> copy.predecessors.stream().mapToInt(before -> before.number).toArray())
            .toArray(int[][]::new));
  }
}
