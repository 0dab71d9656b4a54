package org.fuzzyregexp.piece;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.CapTotals;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Outline.Either;
import org.fuzzyregexp.piece.Outline.Run;
import org.fuzzyregexp.piece.Outline.Series;
import org.fuzzyregexp.syntax.Node;

/**
 * Draws a pattern's {@link Outline}. Small alternations are multiplied out with their neighbours,
 * so that a gram can span their borders: {@code gr(a|e)y} has the runs "gray" and "grey". Anchors
 * are left out, which only adds words. The work is bounded by the limit on automaton states.
 */
public final class Outliner {
  private static final int MOST_VARIANTS = 16;
  private static final int MOST_SLOTS_IN_VARIANTS = 512;

  /** A repeat of a larger class has no grams worth telling its lengths apart for. */
  private static final int LARGEST_REPEATED_CLASS = 10;

  /** Alternatives nested deeper are left unknown, so that every walk of an outline is shallow. */
  private static final int DEEPEST = 32;

  private final Meter meter;
  private int depth;
  private int exactParts;
  private int exactPart = Slot.NOT_EXACT;

  /** The exact part that reaches to the next capped one; none inside caps, or without them. */
  private int betweenCaps = Slot.NOT_EXACT;

  /** A capped part that allows fewer edits than this gets a limit of its own. */
  private final double limitedBelow;

  private Outliner(double limitedBelow, Meter meter) {
    this.limitedBelow = limitedBelow;
    this.meter = meter;
  }

  /** With an {@link Outline.Limited} for each capped part that has only a share of all edits. */
  public static Outline<List<Slot>> outlineByCaps(Node root, Meter meter) {
    return new Outliner(CapTotals.mostEdits(root, 1), meter).outline(root);
  }

  public static Outline<List<Slot>> outline(Node root, Meter meter) {
    return new Outliner(0, meter).outline(root);
  }

  private Outline<List<Slot>> outline(Node node) {
    SeriesBuilder series = new SeriesBuilder();
    if (depth == DEEPEST) {
      series.add(Slot.UNKNOWN);
    } else {
      depth++;
      add(node, series);
      depth--;
    }
    return series.build();
  }

  private void add(Node node, SeriesBuilder series) {
    meter.spend(8);
    if (node instanceof Node.Symbol symbol) {
      series.add(slot(symbol));
    } else if (node instanceof Node.Repeat repeat) {
      addRepeat(repeat, series);
    } else if (node instanceof Node.Choice) {
      List<Outline<List<Slot>>> branches = new ArrayList<>();
      for (Node child : node.children()) {
        branches.add(outline(child));
      }
      series.addEither(branches);
    } else if (node instanceof Node.ExactOutsideCaps whole) {
      betweenCaps = ++exactParts;
      add(whole.body(), series);
      betweenCaps = Slot.NOT_EXACT;
    } else if (node instanceof Node.Capped part && part.caps().edits() > 0) {
      addCapped(part, series);
    } else {
      int outer = exactPart;
      if ((node instanceof Node.Exact || node instanceof Node.Capped) && outer == Slot.NOT_EXACT) {
        exactPart = ++exactParts;
      }
      for (Node child : node.children()) {
        add(child, series);
      }
      exactPart = outer;
    }
  }

  private Slot slot(Node.Symbol symbol) {
    return new Slot(symbol.set(), exactPart == Slot.NOT_EXACT ? betweenCaps : exactPart);
  }

  /** Only the outermost caps give a limit. */
  private void addCapped(Node.Capped part, SeriesBuilder series) {
    boolean outermost = betweenCaps != Slot.NOT_EXACT;
    double edits = outermost ? CapTotals.mostEdits(part, 1) : limitedBelow;
    betweenCaps = Slot.NOT_EXACT;
    if (edits < limitedBelow) {
      series.addWhole(new Outline.Limited<>(outline(part.body()), (int) edits));
    } else {
      add(part.body(), series);
    }
    betweenCaps = outermost ? ++exactParts : Slot.NOT_EXACT;
  }

  private void addRepeat(Node.Repeat repeat, SeriesBuilder series) {
    Node body = repeat.body();
    if (body.longest() == 0) {
      if (body.hasCaps()) {
        series.add(Slot.UNKNOWN); // It has no symbols, but may take inserts.
      }
      return;
    }
    for (int copy = 0; copy < repeat.min(); copy++) {
      add(body, series);
    }
    int optional = repeat.max() - repeat.min();
    Outline<List<Slot>> none = new Run<>(List.of());
    if (optional == 1) {
      series.addEither(List.of(none, outline(body)));
    } else if (optional > 1
        && body instanceof Node.Symbol symbol
        && symbol.set().size() <= LARGEST_REPEATED_CLASS) {
      Slot slot = slot(symbol);
      series.addEither(
          List.of(none, new Run<>(List.of(slot)), new Run<>(List.of(slot, Slot.UNKNOWN, slot))));
    } else if (optional > 1) {
      series.add(Slot.UNKNOWN);
    }
  }

  /** Finished parts, then the variants of the run that is still growing. */
  private static final class SeriesBuilder {
    private final List<Outline<List<Slot>>> parts = new ArrayList<>();
    private List<List<Slot>> variants = List.of(new ArrayList<>());

    void add(Slot slot) {
      if (variants.size() > 1 && slotsIn(variants) > MOST_SLOTS_IN_VARIANTS) {
        finishRun();
      }
      for (List<Slot> variant : variants) {
        variant.add(slot);
      }
    }

    void addWhole(Outline<List<Slot>> part) {
      finishRun();
      parts.add(part);
    }

    void addEither(List<Outline<List<Slot>>> nested) {
      List<Outline<List<Slot>>> branches = new ArrayList<>();
      for (Outline<List<Slot>> branch : nested) {
        branches.addAll(
            branch instanceof Either<List<Slot>> inner ? inner.branches() : List.of(branch));
      }
      List<List<Slot>> endings = new ArrayList<>();
      for (Outline<List<Slot>> branch : branches) {
        if (branch instanceof Run<List<Slot>> run) {
          endings.add(run.content());
        }
      }
      boolean allRuns = endings.size() == branches.size();
      if (!allRuns || !canMultiply(endings)) {
        finishRun();
      }
      if (allRuns && canMultiply(endings)) {
        multiply(endings);
      } else {
        parts.add(new Either<>(branches));
      }
    }

    private boolean canMultiply(List<List<Slot>> endings) {
      return variants.size() * endings.size() <= MOST_VARIANTS
          && slotsIn(variants) * endings.size() + slotsIn(endings) * variants.size()
              <= MOST_SLOTS_IN_VARIANTS;
    }

    private void multiply(List<List<Slot>> endings) {
      List<List<Slot>> product = new ArrayList<>();
      for (List<Slot> variant : variants) {
        for (List<Slot> ending : endings) {
          List<Slot> longer = new ArrayList<>(variant);
          longer.addAll(ending);
          product.add(longer);
        }
      }
      variants = product;
    }

    private static int slotsIn(List<List<Slot>> runs) {
      int slots = 0;
      for (List<Slot> run : runs) {
        slots += run.size();
      }
      return slots;
    }

    private void finishRun() {
      if (variants.size() > 1) {
        parts.add(new Either<>(variants.stream().<Outline<List<Slot>>>map(Run::new).toList()));
      } else if (!variants.get(0).isEmpty()) {
        parts.add(new Run<>(variants.get(0)));
      }
      variants = List.of(new ArrayList<>());
    }

    Outline<List<Slot>> build() {
      finishRun();
      if (parts.isEmpty()) {
        return new Run<>(List.of());
      }
      return parts.size() == 1 ? parts.get(0) : new Series<>(parts);
    }
  }
}
