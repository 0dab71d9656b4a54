package org.fuzzyregexp.graph.search;

import java.util.Locale;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.PlainString;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.layout.AnchorViews;
import org.fuzzyregexp.graph.layout.Layout;
import org.fuzzyregexp.graph.layout.Parts;
import org.fuzzyregexp.graph.layout.Placement;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds how cheaply a program matches the text along any walk of a graph. The inside of a long node
 * goes to the engine for plain text, and the rest is searched row by row: in {@link StringRows}
 * while most cells of a plain string are within the budget, otherwise in {@link AutomatonRows}.
 * Scratch memory for one thread.
 */
public final class GraphSearcher {
  private static final Set<Feature> ACCEPTS =
      Feature.union(
          Feature.REGULAR,
          Feature.STEP_COSTS,
          Set.of(Feature.ANCHORS, Feature.EXACT_PARTS, Feature.CAPS));

  private static final Set<Feature> STRING_ROWS_ACCEPT = Set.of(Feature.CASE_FOLDING);

  /** A cell of a sparse row takes about this many times as long as one of a full row. */
  private static final int SPARSE_SLOWDOWN = 25;

  private final Program program;
  private final Engine engine;
  private final Meter meter;
  private final Allowance allowance;
  private final AutomatonRows rows;
  private final Stretch stretch = new Stretch();
  private @Nullable Scanner scanner;

  /** The engine must be one for the same program. */
  public GraphSearcher(Program program, Engine engine, Meter meter) {
    check(program);
    this.program = program;
    this.engine = engine;
    this.meter = meter;
    allowance = new Allowance(meter);
    rows = new AutomatonRows(program.automaton(), program.prices(), program.alphabet(), meter);
  }

  /** Throws an {@link IllegalArgumentException} if the program cannot run on a graph. */
  public static void check(Program program) {
    if (!program.pattern().rewriter().isNone()) {
      throw new IllegalArgumentException(
          "a graph cannot be searched with [ignore], since its text depends on the walk;"
              + " set [ignore] to [], and rewrite the nodes' texts before they are indexed");
    }
    if (program.costs().hasGaps()) {
      throw new IllegalArgumentException(
          "a graph cannot be searched with a gap function; give ["
              + (program.costs().insertGap() != null ? "insert" : "delete")
              + "] in [costs] as a number");
    }
    for (Feature feature : program.features()) {
      if (!ACCEPTS.contains(feature)) {
        throw new IllegalArgumentException(
            "a graph cannot be searched with "
                + feature.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + "; leave that out of the query, or search a [fuzzy_text] field");
      }
    }
  }

  /** The cost of the cheapest match, or {@link Costs#NEVER}. */
  public double lowestCost(Graph graph) {
    try (Meter task = allowance.meter()) {
      return search(graph, false, task).lowest();
    }
  }

  /** The cheapest match that ends in each node. Its memory stays reserved with the given meter. */
  public NodeEnds ends(Graph graph, Meter owner) {
    try (Meter task = allowance.meter()) {
      NodeEnds ends = search(graph, program.mayVanish(), task);
      owner.reserve(NodeEnds.bytes(graph.nodeCount()));
      return ends;
    }
  }

  /**
   * There are two shortcuts: the engine scans the inside of long nodes, and cells that cost as much
   * as a fresh start are dropped. Both let an empty match hide a costlier one that ends at the same
   * place, which a report must show; {@code keepApart} turns them off.
   */
  private NodeEnds search(Graph graph, boolean keepApart, Meter task) {
    int longestMatch = keepApart ? Node.UNBOUNDED : program.longestMatch();
    boolean anchored = program.automaton().hasAnchors();
    Parts parts = new Parts(graph, longestMatch, anchored, node -> Parts.NO_OFFSET, task);
    NodeEnds ends = new NodeEnds(graph.nodeCount(), task);
    for (int i = 0; i < parts.longNodes().size(); i++) {
      scanInside(graph, parts.longNodes().get(i), ends);
    }
    Placement placement = new Placement(graph, parts, program, task);
    RowBuilder builder = new RowBuilder(placement.layout(), null, task);
    builder.limit(program.budget());
    if (!keepApart) {
      builder.dropWhatAFreshStartBeats();
    }
    collect(lastRow(placement.layout(), builder, task), placement, ends, task);
    return ends;
  }

  /** Covers the offsets at which anchors see nothing but the node itself. */
  private void scanInside(Graph graph, int node, NodeEnds ends) {
    if (scanner == null) {
      scanner = engine.newScanner(meter);
    }
    byte[] bytes = graph.bytes();
    int start = graph.start(node);
    int end = graph.end(node);
    stretch.value(bytes, start, end);
    stretch.window(
        start + Utf8.widthAt(bytes, start), Utf8.back(bytes, end, AnchorViews.LOOKAHEAD, start));
    scanner.scan(
        stretch,
        (offset, cost) -> {
          ends.add(node, offset, cost);
          return true;
        });
  }

  private Row lastRow(Layout layout, RowBuilder builder, Meter task) {
    PlainString string = program.plainString(STRING_ROWS_ACCEPT);
    if (string == null) {
      builder.begin(null);
      return rows.run(builder, program.automaton().start());
    }
    StringRows full = new StringRows(layout, task);
    int edits = (int) (program.budget() + Costs.TOLERANCE);
    int done = 0;
    while (done < string.symbols().length
        && (done <= edits || full.countWithin(edits) > layout.size() / SPARSE_SLOWDOWN)) {
      full.step(program.alphabet().classOf(string.symbols()[done++]));
    }
    task.spend(layout.size());
    for (int position = 0; position < layout.size(); position++) {
      builder.offer(position, full.cost(position), TrailTree.NONE);
    }
    return rows.run(builder, done + 1);
  }

  /** Picks each piece's best cell first, since turning a position into an offset takes a scan. */
  private static void collect(Row row, Placement placement, NodeEnds ends, Meter task) {
    if (row.size() == 0) {
      return;
    }
    Layout layout = placement.layout();
    NodeEnds byPiece = new NodeEnds(layout.pieceCount(), task);
    for (int cell = 0; cell < row.size(); cell++) {
      task.spend(16);
      int position = row.position(cell);
      if (position < layout.size() && layout.followsSymbol(position)) {
        byPiece.add(layout.pieceOf(position), position, row.cost(cell));
      } else {
        ends.addEmpty(row.cost(cell));
      }
    }
    for (int piece = 0; piece < layout.pieceCount(); piece++) {
      if (byPiece.offset(piece) != Parts.NO_OFFSET) {
        int offset = placement.offset(piece, byPiece.offset(piece));
        ends.add(placement.node(piece), offset, byPiece.cost(piece));
      }
    }
  }
}
