package org.fuzzyregexp.scan.vector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fuzzyregexp.scan.vector.Stencil.Hole;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Picks a few stencils such that every word of a pattern holds one of them. A match then holds that
 * one with no more edits than it has in all.
 */
final class StencilPicker {
  private static final int MOST_STENCILS = 4;
  private static final int MOST_HOLES = 24;
  private static final int WIDEST_OVERLAP = 40;

  /** Any part of a pattern will do, so only this many nodes of a large one are looked at. */
  private static final int MOST_VISITS = 300;

  /** Text repeats parts of words far more often than chance would, so longer stencils are safer. */
  private static final double CAUTION = 30;

  private static final double UTMOST_CAUTION = 1e9;

  private final Edits edits;
  private final Chances chances;
  private final double caution;
  private final Map<CodePointSet, Hole> holes = new HashMap<>();
  private int visits;

  private StencilPicker(Edits edits, Chances chances, double caution) {
    this.edits = edits;
    this.chances = chances;
    this.caution = caution;
  }

  /** Returns none only if the edits are too many, for a kernel or for the pattern's parts. */
  static List<Stencil> pick(Node root, Edits edits, Chances chances) {
    return pick(root, edits, chances, CAUTION);
  }

  /** The stencils that pass least, for a kernel to which further holes cost nothing. */
  static List<Stencil> pickStrictest(Node root, Edits edits, Chances chances) {
    return pick(root, edits, chances, UTMOST_CAUTION);
  }

  private static List<Stencil> pick(Node root, Edits edits, Chances chances, double caution) {
    return edits.most() > Edits.LIMIT
        ? List.of()
        : new StencilPicker(edits, chances, caution).best(root);
  }

  private List<Stencil> best(Node node) {
    Reading reading = new Reading();
    reading.append(node);
    reading.cut();
    return reading.best;
  }

  /** Goes through a tree from left to right. */
  private final class Reading {
    /** Every word of what has been read ends with one of these. */
    private List<List<Hole>> endings = List.of(List.of());

    private List<Stencil> best = List.of();

    void append(Node node) {
      if (visits++ > MOST_VISITS) {
        cut();
      } else if (node instanceof Node.Symbol symbol) {
        endings = product(endings, List.of(List.of(hole(symbol))));
      } else if (node instanceof Node.Sequence) {
        node.children().forEach(this::append);
      } else if (node instanceof Node.Repeat repeat) {
        appendRepeat(repeat);
      } else {
        considerEach(node.children(), StencilPicker.this::best);
        appendOneOf(words(node));
      }
    }

    private void appendRepeat(Node.Repeat repeat) {
      List<Node> passes = Collections.nCopies(Math.min(repeat.min(), MOST_HOLES), repeat.body());
      passes.forEach(this::append);
      if (repeat.max() == passes.size() + 1) {
        appendOneOf(words(new Node.Choice(List.of(repeat.body(), Node.empty()))));
      } else if (repeat.max() > passes.size()) {
        cut();
        passes.forEach(this::append);
      }
    }

    private void appendOneOf(@Nullable List<List<Hole>> words) {
      if (words == null || endings.size() * words.size() > MOST_STENCILS) {
        cut();
      } else {
        considerEach(endings, StencilPicker.this::bestPart);
      }
      endings = words == null ? endings : product(endings, words);
    }

    void cut() {
      considerEach(endings, StencilPicker.this::bestPart);
      endings = List.of(List.of());
    }

    /** Offers the stencils of all alternatives together, provided that each has some. */
    private <T> void considerEach(List<T> alternatives, Function<T, List<Stencil>> stencilsOf) {
      Set<Stencil> all = new LinkedHashSet<>();
      for (T alternative : alternatives) {
        List<Stencil> stencils = stencilsOf.apply(alternative);
        all.addAll(stencils);
        if (stencils.isEmpty() || all.size() > MOST_STENCILS) {
          return;
        }
      }
      List<Stencil> offered = List.copyOf(all);
      best =
          ScreenTime.perByte(offered, caution) < ScreenTime.perByte(best, caution) ? offered : best;
    }
  }

  private Hole hole(Node.Symbol symbol) {
    return holes.computeIfAbsent(symbol.set(), set -> Hole.of(set, chances));
  }

  /** All words of a tree without repeats; null if it has one, or too many words. */
  private @Nullable List<List<Hole>> words(Node node) {
    if (node instanceof Node.Repeat || visits++ > MOST_VISITS) {
      return null;
    } else if (node instanceof Node.Symbol symbol) {
      return List.of(List.of(hole(symbol)));
    }
    boolean choice = node instanceof Node.Choice;
    List<List<Hole>> words = choice ? List.of() : List.of(List.of());
    for (Node child : node.children()) {
      List<List<Hole>> more = words(child);
      if (more == null) {
        return null;
      }
      words = choice ? join(words, more) : product(words, more);
      if (words.size() > MOST_STENCILS) {
        return null;
      }
    }
    return words;
  }

  private static List<List<Hole>> product(List<List<Hole>> heads, List<List<Hole>> tails) {
    List<List<Hole>> words = new ArrayList<>();
    heads.forEach(head -> tails.forEach(tail -> words.add(join(head, tail))));
    return words;
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** The part of a word that makes the best stencil, or none. */
  private List<Stencil> bestPart(List<Hole> word) {
    List<Hole> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int first = 0; first < word.size(); first++) {
      ScreenTime estimate = new ScreenTime(edits);
      for (int last = first;
          last < Math.min(word.size(), first + MOST_HOLES) && estimate.overlap() <= WIDEST_OVERLAP;
          last++) {
        estimate.add(word.get(last));
        if (estimate.ofScreening(estimate.overlap(), 1) >= least) {
          break; // Each further hole only adds to that.
        }
        if (last - first >= edits.most() && estimate.overlap() <= WIDEST_OVERLAP) {
          double nanos = estimate.perByte(estimate.overlap(), 1, caution);
          if (nanos < least) {
            least = nanos;
            best = word.subList(first, last + 1);
          }
        }
      }
    }
    return best.isEmpty() ? List.of() : List.of(new Stencil(List.copyOf(best), edits));
  }
}
