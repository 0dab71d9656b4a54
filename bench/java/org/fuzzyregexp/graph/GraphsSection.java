package org.fuzzyregexp.graph;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.input.GfaParser;
import org.fuzzyregexp.graph.input.NodesBuilder;
import org.fuzzyregexp.graph.layout.Layout;
import org.fuzzyregexp.graph.layout.Parts;
import org.fuzzyregexp.graph.layout.Placement;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.report.GraphReporter;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.graph.search.StringRows;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.syntax.Node;

/**
 * How the search of a graph grows with the graph, and what it gains over the plain row-by-row
 * method. Every time is from the encoded bytes to the answer, on one thread.
 */
public final class GraphsSection {
  private static final int READ_LENGTH = 150;
  private static final int EDITS = 4;
  private static final int READS = 10;
  private static final int SMALL_BUBBLES = 5_000;

  private GraphsSection() {}

  public static void main(String[] args) throws IOException {
    if (Pangenome.isAvailable()) {
      readsAgainstPangenomes();
    } else {
      System.out.println("No graphs in " + Pangenome.FOLDER + "; name them with -Dtests.graphs.");
    }
    growth();
  }

  private static void readsAgainstPangenomes() throws IOException {
    Table table =
        new Table(
            "A read of 150 bases with 4 edits, mean of 10",
            "Graph",
            "Encoded, bytes",
            "Row by row, ms",
            "Search, ms",
            "Times faster",
            "Search and report, ms");
    double gain = 0;
    for (String file : List.of(Pangenome.DRB1, Pangenome.C4)) {
      Pangenome pangenome = Pangenome.read(file);
      byte[] encoded = GfaParser.encode(pangenome.gfa(), Limits.DEFAULT);
      Random random = new Random(1);
      List<FuzzyRegexp> reads = new ArrayList<>();
      for (int i = 0; i < READS; i++) {
        String read = Pangenome.edit(random, pangenome.stretch(random, READ_LENGTH), EDITS);
        FuzzyRegexp regexp = FuzzyRegexp.builder(read).fuzziness(EDITS).compile();
        if (rowByRow(regexp, encoded) != search(regexp, encoded, Meter.unlimited())) {
          throw new AssertionError("the two methods disagree on " + read);
        }
        reads.add(regexp);
      }
      double plain = meanMillis(reads, read -> rowByRow(read, encoded));
      double ours = meanMillis(reads, read -> search(read, encoded, Meter.unlimited()));
      double reported = meanMillis(reads, read -> report(read, encoded, Meter.unlimited()));
      gain = plain / ours;
      table.row(file, encoded.length, plain, ours, gain, reported);
    }
    Table.atLeast("Times faster than row by row on the C4 graph", gain, 5);
  }

  private static void growth() {
    StringBuilder walk = new StringBuilder();
    byte[] large = bubbles(10 * SMALL_BUBBLES, new StringBuilder());
    byte[] small = bubbles(SMALL_BUBBLES, walk);
    String read = Pangenome.edit(new Random(1), walk.substring(1000, 1000 + READ_LENGTH), EDITS);
    String motif = walk.substring(2000, 2014) + "[ACGT]*" + walk.substring(2100, 2114);
    FuzzyRegexp plain = FuzzyRegexp.builder(read).fuzziness(EDITS).compile();
    Costs swaps = Costs.builder().substitute(0.8).transpose(1).build();
    FuzzyRegexp weighted = FuzzyRegexp.builder(read).fuzziness(EDITS).costs(swaps).compile();
    FuzzyRegexp looping = FuzzyRegexp.builder("\\B" + motif).fuzziness(1).compile();

    Table table =
        new Table(
            "A cyclic graph of 15,000 nodes, and one of 150,000",
            "Task",
            "Small, ms",
            "Large, ms",
            "Ratio",
            "Small, MB",
            "Large, MB",
            "Ratio");
    double worstTime = 0;
    double worstMemory = 0;
    for (Task task :
        List.of(
            new Task("read", (graph, meter) -> search(plain, graph, meter)),
            new Task("read, with its report", (graph, meter) -> report(plain, graph, meter)),
            new Task("read, weights and swaps", (graph, meter) -> search(weighted, graph, meter)),
            new Task("anchor and loop, 1 edit", (graph, meter) -> search(looping, graph, meter)))) {
      double[] millis = {task.millis(small), task.millis(large)};
      double[] megabytes = {task.megabytes(small), task.megabytes(large)};
      double time = millis[1] / millis[0];
      double memory = megabytes[1] / megabytes[0];
      table.row(task.name(), millis[0], millis[1], time, megabytes[0], megabytes[1], memory);
      worstTime = Math.max(worstTime, time);
      worstMemory = Math.max(worstMemory, memory);
    }
    Table.atMost("Time for ten times the graph, worst ratio", worstTime, 12);
    Table.atMost("Memory for ten times the graph, worst ratio", worstMemory, 12);
  }

  private record Task(String name, BiFunction<byte[], Meter, Object> work) {
    double millis(byte[] graph) {
      return Timing.millis(Duration.ofSeconds(3), () -> work.apply(graph, Meter.unlimited()));
    }

    /** The most that was reserved at once. */
    double megabytes(byte[] graph) {
      AtomicLong held = new AtomicLong();
      AtomicLong most = new AtomicLong();
      Meter meter =
          new Meter(() -> {}, bytes -> most.accumulateAndGet(held.addAndGet(bytes), Math::max));
      Objects.requireNonNull(work.apply(graph, meter));
      return most.get() / 1e6;
    }
  }

  /**
   * Random bases in nodes of 1 to 40, each followed by a choice of two single bases, with an edge
   * back after every 50. A smaller such graph is the start of a larger one.
   *
   * @param walk receives the text of one walk through it
   */
  private static byte[] bubbles(int count, StringBuilder walk) {
    Random random = new Random(2);
    NodesBuilder graph = new NodesBuilder(Limits.DEFAULT);
    for (int i = 0; i < count; i++) {
      int start = walk.length();
      random.ints(1 + random.nextInt(40), 0, 4).forEach(base -> walk.append("ACGT".charAt(base)));
      graph.node("n" + i, walk.substring(start)).node("a" + i, "A").node("g" + i, "G");
      graph.edge("n" + i, "a" + i).edge("n" + i, "g" + i);
      walk.append(random.nextBoolean() ? 'A' : 'G');
      if (i > 0) {
        graph.edge("a" + (i - 1), "n" + i).edge("g" + (i - 1), "n" + i);
      }
      if (i % 50 == 49) {
        graph.edge("a" + i, "n" + (i - random.nextInt(50)));
      }
    }
    return graph.encode();
  }

  private static double meanMillis(List<FuzzyRegexp> reads, Function<FuzzyRegexp, Object> work) {
    return Timing.millis(Duration.ofSeconds(3), () -> reads.stream().map(work).toList()) / READS;
  }

  private static double search(FuzzyRegexp regexp, byte[] encoded, Meter meter) {
    return new GraphSearcher(regexp.program(), regexp.engine(), meter)
        .lowestCost(GraphDecoder.decode(encoded, 0, meter));
  }

  private static GraphReport report(FuzzyRegexp regexp, byte[] encoded, Meter meter) {
    return new GraphReporter(regexp.program(), regexp.engine(), meter)
        .report(GraphDecoder.decode(encoded, 0, meter), ReportOptions.DEFAULT);
  }

  /** The paper's figure 4 alone: a full row of the whole graph for each symbol of the pattern. */
  private static double rowByRow(FuzzyRegexp regexp, byte[] encoded) {
    Meter meter = Meter.unlimited();
    Program program = regexp.program();
    Graph graph = GraphDecoder.decode(encoded, 0, meter);
    Parts whole = new Parts(graph, Node.UNBOUNDED, false, node -> Parts.NO_OFFSET, meter);
    Layout layout = new Placement(graph, whole, program, meter).layout();
    StringRows rows = new StringRows(layout, meter);
    for (int symbol : program.plainString(Set.of()).symbols()) {
      rows.step(program.alphabet().classOf(symbol));
    }
    return IntStream.range(0, layout.size()).map(rows::cost).min().orElseThrow();
  }
}
