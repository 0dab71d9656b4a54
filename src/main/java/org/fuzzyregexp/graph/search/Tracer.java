package org.fuzzyregexp.graph.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.layout.AnchorViews;
import org.fuzzyregexp.graph.layout.Layout;
import org.fuzzyregexp.graph.layout.Parts;
import org.fuzzyregexp.graph.layout.Placement;
import org.fuzzyregexp.limit.Meter;

/**
 * Finds the walk of a match from where it ends, by running the reversed automaton over the reversed
 * layout from there, with the match's own cost as the budget. Only cells near the match are
 * touched.
 */
public final class Tracer {
  private static final int VISIT_BYTES = 32;

  private final Graph graph;
  private final AutomatonRows reversedRows;
  private final Meter meter;
  private final boolean anchored;
  private final Placement placement;
  private final Layout layout;
  private final TrailTree trails;
  private final RowBuilder builder;

  /** The ends give, for each node, the offset from which a walk will be traced, if one will. */
  public Tracer(
      Graph graph,
      IntUnaryOperator ends,
      Program program,
      AutomatonRows reversedRows,
      Meter meter) {
    this.graph = graph;
    this.reversedRows = reversedRows;
    this.meter = meter;
    anchored = program.automaton().hasAnchors();
    Parts parts = new Parts(graph, program.longestMatch(), anchored, ends, meter);
    placement = new Placement(graph, parts, program, meter);
    layout = placement.layout();
    trails = new TrailTree(meter);
    builder = new RowBuilder(layout.reverse(meter), trails, meter);
  }

  /** Of the cheapest matches that end at an offset of a node, one that starts furthest back. */
  public Walk trace(int node, int offset, double cost) {
    builder.limit(cost);
    builder.begin(
        Arrays.stream(placement.positionsAfter(node, offset)).map(layout::mirror).toArray());
    Row starts = reversedRows.run(builder, 0);
    int best = -1;
    int longest = 0;
    for (int cell = 0; cell < starts.size(); cell++) {
      meter.spend(4);
      int position = starts.position(cell);
      // A match starts in the node of its first symbol, not at the end of the one before.
      if (position < layout.size() && layout.symbols()[layout.mirror(position)] >= 0) {
        int length = trails.length(starts.trail(cell), position);
        if (length > longest) {
          best = cell;
          longest = length;
        }
      }
    }
    if (best < 0) {
      throw new IllegalStateException("no walk leads to a match that was found");
    }
    Walk walk = follow(layout.mirror(starts.position(best)), starts.trail(best));
    builder.pool().drop(starts);
    return walk;
  }

  /** The trail was laid backward, so its parents lead from the match's start to its end. */
  private Walk follow(int start, int firstTrail) {
    List<Walk.Visit> visits = new ArrayList<>();
    int end = start;
    for (int trail = firstTrail; trail != TrailTree.NONE; trail = trails.parent(trail)) {
      end = layout.mirror(trails.entry(trail));
      int piece = layout.pieceOf(end);
      int node = placement.node(piece);
      int from = placement.offset(piece, trail == firstTrail ? start : layout.first(piece));
      // The parts of one node make one visit.
      if (!visits.isEmpty() && from > graph.start(node)) {
        from = visits.remove(visits.size() - 1).from();
      }
      meter.reserve(VISIT_BYTES);
      visits.add(new Walk.Visit(node, from, placement.offset(piece, end)));
    }
    return anchored
        ? new Walk(
            visits,
            AnchorViews.textBehind(layout.view(start)),
            AnchorViews.textAhead(layout.view(end)))
        : new Walk(visits, "", "");
  }
}
