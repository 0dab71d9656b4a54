package org.fuzzyregexp.graph.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.layout.Parts;
import org.fuzzyregexp.graph.search.AutomatonRows;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.graph.search.NodeEnds;
import org.fuzzyregexp.graph.search.Tracer;
import org.fuzzyregexp.graph.search.Walk;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Reports on a graph in three stages: the search finds where the matches end, the {@link Tracer}
 * finds each one's walk, and the {@link Reporter} for plain text aligns that walk's text. Scratch
 * memory for one thread.
 */
public final class GraphReporter {
  /** About what a step of a path takes, with its id. */
  private static final int STEP_BYTES = 96;

  private final Program program;
  private final GraphSearcher searcher;
  private final AutomatonRows reversedRows;
  private final Reporter reporter;
  private final Meter meter;
  private final Allowance allowance;

  /** The memory of the reports stays reserved until the meter closes. */
  public GraphReporter(Program program, Engine engine, Meter meter) {
    this.program = program;
    this.meter = meter;
    searcher = new GraphSearcher(program, engine, meter);
    Automaton reversed = program.automaton().reverse();
    Prices prices = Prices.ofReverse(reversed, program.costs());
    reversedRows = new AutomatonRows(reversed, prices, program.alphabet(), meter);
    reporter = new Reporter(program, engine);
    allowance = new Allowance(meter);
  }

  /** Throws an {@link IllegalArgumentException} if an option has no meaning on a graph. */
  public static void check(ReportOptions options) {
    if (options.select() != ReportOptions.Select.BEST) {
      throw meaningless("[select: " + options.select().key() + "]");
    } else if (options.significance() != null) {
      throw meaningless("[significance]");
    } else if (options.overlap()) {
      throw meaningless("[overlap]");
    } else if (options.coverage()) {
      throw meaningless("[coverage]");
    } else if (options.mark() == ReportOptions.Mark.COVERAGE) {
      throw meaningless("[mark: coverage]");
    }
  }

  /** The report, or null if nothing matches. */
  public @Nullable GraphReport report(Graph graph, ReportOptions options) {
    check(options);
    try (Meter task = allowance.meter()) {
      NodeEnds ends = searcher.ends(graph, task);
      if (ends.lowest() == Costs.NEVER) {
        return null;
      }
      List<Integer> nodes = ends.cheapest(options.maxMatches());
      Set<Integer> chosen = new HashSet<>(nodes);
      Tracer tracer =
          new Tracer(
              graph,
              node -> chosen.contains(node) ? ends.offset(node) : Parts.NO_OFFSET,
              program,
              reversedRows,
              task);
      IntFunction<String> ids = graph.ids(task);
      List<GraphMatch> matches = new ArrayList<>();
      for (int node : nodes) {
        Walk walk = tracer.trace(node, ends.offset(node), ends.cost(node));
        matches.add(describe(graph, ids, walk, ends.cost(node), options));
      }
      return new GraphReport(ends.lowest(), matches);
    }
  }

  private GraphMatch describe(
      Graph graph, IntFunction<String> ids, Walk walk, double cost, ReportOptions options) {
    byte[] bytes = graph.bytes();
    List<GraphMatch.NodeSpan> path = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (Walk.Visit visit : walk.visits()) {
      int node = visit.node();
      long size = (long) graph.end(node) - graph.start(node);
      meter.reserve(STEP_BYTES + Character.BYTES * size);
      meter.spend(size + 1);
      if (!graph.isJunction(node)) {
        String text = Utf8.decode(bytes, visit.from(), visit.to());
        int start = Utf8.utf16Length(bytes, graph.start(node), visit.from());
        path.add(new GraphMatch.NodeSpan(ids.apply(node), start, start + text.length()));
        texts.add(text);
      }
    }
    Walk.Visit first = walk.visits().get(0);
    Walk.Visit last = walk.visits().get(walk.visits().size() - 1);
    return new GraphMatch(
        align(walk, texts, cost, options),
        path,
        Utf8.decode(bytes, graph.start(first.node()), first.from()),
        Utf8.decode(bytes, last.to(), graph.end(last.node())));
  }

  /**
   * Two halves of a surrogate pair in different nodes are two symbols, but would be one in a
   * string. So the second is aligned as U+FFFD; if the pattern tells those apart, there are no
   * edits to show.
   */
  private Match align(Walk walk, List<String> texts, double cost, ReportOptions options) {
    StringBuilder seen = new StringBuilder(walk.behind());
    boolean joinsHalves = false;
    for (String text : texts) {
      int seam = seen.length();
      seen.append(text);
      if (seam > 0 && seen.codePointAt(seam - 1) > Character.MAX_VALUE) {
        seen.setCharAt(seam, '\uFFFD');
        joinsHalves = true;
      }
    }
    String text = String.join("", texts);
    int start = walk.behind().length();
    Match match = reporter.align(seen + walk.ahead(), start, start + text.length(), options, meter);
    if (match == null || Math.abs(match.cost() - cost) > 2 * Costs.TOLERANCE) {
      if (!joinsHalves) {
        throw new IllegalStateException(
            "the search found a match of cost "
                + cost
                + ", but its walk aligns at "
                + (match == null ? "none within the budget" : match.cost()));
      }
      return new Match(
          0, text.length(), text, cost, false, false, null, List.of(), List.of(), false);
    }
    return Matches.moved(match, -start, text);
  }

  private static IllegalArgumentException meaningless(String option) {
    return new IllegalArgumentException(
        "the report option "
            + option
            + " has no meaning on a graph, whose report has the cheapest match that ends in each"
            + " node; remove it");
  }
}
