package org.fuzzyregexp.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.input.GfaParser;
import org.fuzzyregexp.graph.input.NodesBuilder;
import org.fuzzyregexp.graph.input.SlotsBuilder;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three forms, through the encoding and back. */
@ExtendWith(Seeded.class)
class InputFormsTest {
  private static final List<String> TEXTS =
      List.of("", "A", "ACG", "ACGTT", "acgt", "ACGN", "é日🙂", "\uD800", "\0", "T".repeat(300));
  private static final List<String> IDS =
      List.of(
          "", "0", "1", "2", "3", "01", "10", "-1", "999999999", "1000000000", "a.b", "🙂", "\0");

  @Test
  void nodesAndEdgesSurviveTheEncoding(Random random) {
    for (int round = 0; round < Seeded.rounds(500); round++) {
      TestGraph given = new TestGraph(new LinkedHashMap<>(), new ArrayList<>());
      for (int left = 1 + random.nextInt(10); left > 0; left--) {
        given.nodes().put(pick(random, IDS), pick(random, TEXTS));
      }
      List<String> ids = List.copyOf(given.nodes().keySet());
      for (int left = random.nextInt(12); left > 0; left--) {
        given.edges().add(List.of(pick(random, ids), pick(random, ids)));
      }
      TestGraph read = read(given.encode());
      assertEquals(List.copyOf(given.nodes().entrySet()), List.copyOf(read.nodes().entrySet()));
      assertEquals(Set.copyOf(given.edges()), Set.copyOf(read.edges()));
      assertEquals(Set.copyOf(given.edges()).size(), read.edges().size());
    }
  }

  @Test
  void slotsJoinEachAlternativeToEachOfTheNext() {
    SlotsBuilder slots = new SlotsBuilder(Limits.DEFAULT).text("the ");
    slots.alternative("modem").alternative("modern").endAlternatives();
    slots.alternative(" ").alternative("").endAlternatives();
    TestGraph read = read(slots.alternative("age").endAlternatives().encode());
    assertEquals(
        Map.of("0", "the ", "1.0", "modem", "1.1", "modern", "2.0", " ", "2.1", "", "3.0", "age"),
        read.nodes());
    assertEquals(
        "[0>1.0, 0>1.1, 1.0>2.0, 1.0>2.1, 1.1>2.0, 1.1>2.1, 2.0>3.0, 2.1>3.0]", edges(read));
  }

  @Test
  void wideSlotsTakeLinearRoom() {
    SlotsBuilder slots = new SlotsBuilder(Limits.DEFAULT);
    for (int slot = 0; slot < 2; slot++) {
      for (int i = 0; i < 1000; i++) {
        slots.alternative("w" + i);
      }
      slots.endAlternatives();
    }
    assertEquals(
        2000, GraphDecoder.decode(slots.encode(), 0, Meter.unlimited()).edges().edgeCount());
  }

  @Test
  void gfaGivesBothStrands() {
    String gfa =
        "\uFEFFH VN:Z:1.1\r\n# note\r\n\r\nL 7 + x - 0M\r\nS 7 AACg RC:i:3\r\nS x NRUbT\r\n"
            + "S e * LN:i:0\nL x + 7 - *\nL e + e - 0M0I ID:Z:a\nP p 7+,x- *\nW s 0 c 0 9 >7<x";
    TestGraph read = read(gfa(gfa, Limits.DEFAULT));
    assertEquals(
        Map.of("7+", "AACg", "7-", "cGTT", "x+", "NRUbT", "x-", "AvAYN", "e+", "", "e-", ""),
        read.nodes());
    assertEquals("[7+>x-, e+>e-, x+>7-]", edges(read));
  }

  /** Indexes hold these bytes, so they may change only with the format version. */
  @Test
  void theEncodingStaysAsItIs() {
    NodesBuilder nodes = new NodesBuilder(Limits.DEFAULT).node("1", "é").node("b", "CATGC");
    assertEquals(
        "0100020704c3a90bb1010200020101000262", hex(nodes.edge("b", "1").edge("1", "b").encode()));
    SlotsBuilder slots = new SlotsBuilder(Limits.DEFAULT).text("a").alternative("b");
    assertEquals("010103020261026201020002", hex(slots.alternative("").endAlternatives().encode()));
    assertEquals(
        "01020203030205010100060000", hex(gfa("S 1 G\nS 2 CA\nL 2 + 1 - 0M", Limits.DEFAULT)));
  }

  @Test
  void aNewerEncodingIsRefused() {
    byte[] encoded = TestGraph.of(List.of("a")).encode();
    encoded[0]++;
    assertRefused("format version 2", () -> read(encoded));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S 1 A;hello                  | line 2 starts with [hello]
          H VN:Z:2.0                   | line 1 declares another version
          S 1                          | line 1 is not a whole segment
          S 1 *                        | line 1 leaves out the sequence of segment [1]
          S 1 AC-T                     | line 1 has [-] in the sequence of segment [1]
          S 1 Aé                       | line 1 has [é]
          S 1 A;;S 1 C                 | line 3 declares segment [1] again
          S 1 A;L 1 + 1 +              | line 2 is not a whole link
          S 1 A;L 1 + 1 x 0M           | line 2 has the orientation [x]
          S 1 A;S 2 A;L 1 + 2 + 10M    | line 3 links [1] to [2] with the overlap [10M]
          S 1 A;L 1 + 1 + 0            | with the overlap [0]
          S 1 A;L 1 + 1 + M            | with the overlap [M]
          L 1 + 9 + 0M;S 1 A           | line 1 links the unknown segment [9]
          """)
  void malformedGfaNamesItsLine(String lines, String message) {
    assertRefused(message, () -> gfa(lines.replace(';', '\n'), Limits.DEFAULT));
  }

  @Test
  void mistakesNameTheirNodeOrSlot() {
    assertRefused(
        "[edges][1] names the unknown node [c]",
        new NodesBuilder(Limits.DEFAULT).edge("a", "a").edge("a", "c").node("a", "")::encode);
    assertRefused(
        "node [a] is in [nodes] twice",
        () -> new NodesBuilder(Limits.DEFAULT).node("a", "").node("a", ""));
    assertRefused(
        "[slots][1] has no alternatives",
        new SlotsBuilder(Limits.DEFAULT).text("")::endAlternatives);
    assertRefused(
        "[" + "🙂".repeat(100) + "...]",
        new NodesBuilder(Limits.DEFAULT).edge("🙂".repeat(101), "")::encode);
  }

  @Test
  void limitsCountNodesAndCodePointsOnBothStrands() {
    Limits limits = Limits.DEFAULT.with(Limit.GRAPH_NODES, 2).with(Limit.GRAPH_SYMBOLS, 4);
    String nodes = Limit.GRAPH_NODES.setting();
    String symbols = Limit.GRAPH_SYMBOLS.setting();
    assertEquals(2, read(new SlotsBuilder(limits).text("🙂🙂").text("日本").encode()).nodes().size());
    assertEquals(2, read(gfa("S 1 AC", limits)).nodes().size());
    assertRefused(nodes, () -> new SlotsBuilder(limits).text("").text("").alternative(""));
    assertRefused(nodes, () -> new NodesBuilder(limits).edge("a", "b").edge("a", "c"));
    assertRefused(nodes, () -> gfa("S 1 A\nS 2 A", limits));
    assertRefused(symbols, () -> new NodesBuilder(limits).node("a", "ab").node("b", "cde"));
    assertRefused(symbols, () -> gfa("S 1 ACG", limits));
  }

  private static byte[] gfa(String withSpaces, Limits limits) {
    return GfaParser.encode(withSpaces.replace(' ', '\t'), limits);
  }

  /** Leaves out the junctions, and joins what they stand between. */
  private static TestGraph read(byte[] encoded) {
    Graph graph = GraphDecoder.decode(encoded, 0, Meter.unlimited());
    IntFunction<String> ids = graph.ids(Meter.unlimited());
    TestGraph read = new TestGraph(new LinkedHashMap<>(), new ArrayList<>());
    for (int node = 0; node < graph.nodeCount() && !graph.isJunction(node); node++) {
      read.nodes()
          .put(ids.apply(node), Utf8.decode(graph.bytes(), graph.start(node), graph.end(node)));
      for (int next : successors(graph, node)) {
        for (int target : graph.isJunction(next) ? successors(graph, next) : List.of(next)) {
          read.edges().add(List.of(ids.apply(node), ids.apply(target)));
        }
      }
    }
    return read;
  }

  private static List<Integer> successors(Graph graph, int node) {
    List<Integer> targets = new ArrayList<>();
    for (int edge = graph.edges().first(node); edge < graph.edges().end(node); edge++) {
      targets.add(graph.edges().target(edge));
    }
    return targets;
  }

  private static String edges(TestGraph graph) {
    return graph.edges().stream().map(edge -> String.join(">", edge)).sorted().toList().toString();
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static void assertRefused(String phrase, Executable work) {
    String message = assertThrows(IllegalArgumentException.class, work).getMessage();
    assertTrue(message.contains(phrase), message);
  }
}
