package org.fuzzyregexp.elasticsearch.graph;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.graph.input.GfaParser;
import org.fuzzyregexp.graph.input.NodesBuilder;
import org.fuzzyregexp.graph.input.Quotes;
import org.fuzzyregexp.graph.input.SlotsBuilder;
import org.fuzzyregexp.limit.Limits;

/** Reads a {@code fuzzy_graph} value token by token, so that a limit stops it before it is held. */
public final class GraphSyntax {
  private static final String FORMS =
      "a graph is an object with [nodes] and perhaps [edges], or with [slots], or with [gfa]";

  private final XContentParser parser;
  private final Limits limits;

  private GraphSyntax(XContentParser parser, Limits limits) {
    this.parser = parser;
    this.limits = limits;
  }

  /**
   * Encodes the value at the parser's current token, and leaves the parser on its last.
   *
   * @throws IllegalArgumentException with the place and the cause, if it is not a graph
   */
  public static byte[] parse(XContentParser parser, Limits limits) throws IOException {
    return new GraphSyntax(parser, limits).readGraph();
  }

  private byte[] readGraph() throws IOException {
    if (parser.currentToken() != Token.START_OBJECT) {
      throw new IllegalArgumentException("the value is " + found() + ", but " + FORMS);
    }
    Set<String> keys = new HashSet<>();
    NodesBuilder nodes = new NodesBuilder(limits);
    byte[] encoded = null;
    while (parser.nextToken() == Token.FIELD_NAME) {
      String key = parser.currentName();
      keys.add(key);
      parser.nextToken();
      switch (key) {
        case "nodes" -> readNodes(nodes);
        case "edges" -> readEdges(nodes);
        case "slots" -> encoded = readSlots();
        case "gfa" -> encoded = GfaParser.encode(readText("[gfa]"), limits);
        default ->
            throw new IllegalArgumentException("unknown key " + Quotes.of(key) + "; " + FORMS);
      }
    }
    if (encoded == null ? !keys.contains("nodes") : keys.size() > 1) {
      throw new IllegalArgumentException(
          "the value has the keys " + keys.stream().sorted().toList() + ", but " + FORMS);
    }
    return encoded == null ? nodes.encode() : encoded;
  }

  private void readNodes(NodesBuilder nodes) throws IOException {
    expect(Token.START_OBJECT, "[nodes]", "an object that gives each node's text by its id");
    while (parser.nextToken() == Token.FIELD_NAME) {
      String id = parser.currentName();
      parser.nextToken();
      if (!isText()) {
        throw mismatch("the node " + Quotes.of(id), "a string");
      }
      nodes.node(id, parser.text());
    }
  }

  private void readEdges(NodesBuilder nodes) throws IOException {
    expect(Token.START_ARRAY, "[edges]", "an array of pairs of node ids");
    for (int edge = 0; parser.nextToken() != Token.END_ARRAY; edge++) {
      if (parser.currentToken() != Token.START_ARRAY) {
        throw notAPair(edge);
      }
      nodes.edge(readEnd(edge), readEnd(edge));
      if (parser.nextToken() != Token.END_ARRAY) {
        throw notAPair(edge);
      }
    }
  }

  private String readEnd(int edge) throws IOException {
    parser.nextToken();
    if (!isText()) {
      throw notAPair(edge);
    }
    return parser.text();
  }

  private static IllegalArgumentException notAPair(int edge) {
    return new IllegalArgumentException(
        "[edges][" + edge + "] must be a pair of node ids, such as [\"a\", \"b\"]");
  }

  private byte[] readSlots() throws IOException {
    expect(Token.START_ARRAY, "[slots]", "an array");
    SlotsBuilder slots = new SlotsBuilder(limits);
    for (int slot = 0; parser.nextToken() != Token.END_ARRAY; slot++) {
      if (isText()) {
        slots.text(parser.text());
      } else if (parser.currentToken() == Token.START_ARRAY) {
        readAlternatives(slots, slot);
      } else {
        throw mismatch("[slots][" + slot + "]", "a string or an array of strings");
      }
    }
    return slots.encode();
  }

  private void readAlternatives(SlotsBuilder slots, int slot) throws IOException {
    for (int index = 0; parser.nextToken() != Token.END_ARRAY; index++) {
      if (!isText()) {
        throw mismatch("[slots][" + slot + "][" + index + "]", "a string");
      }
      slots.alternative(parser.text());
    }
    slots.endAlternatives();
  }

  private String readText(String place) throws IOException {
    expect(Token.VALUE_STRING, place, "a string");
    return parser.text();
  }

  /** Numbers and booleans count as their text, as in any field of strings. */
  private boolean isText() {
    Token token = parser.currentToken();
    return token == Token.VALUE_STRING
        || token == Token.VALUE_NUMBER
        || token == Token.VALUE_BOOLEAN;
  }

  private void expect(Token token, String place, String what) throws IOException {
    if (parser.currentToken() != token) {
      throw mismatch(place, what);
    }
  }

  private IllegalArgumentException mismatch(String place, String what) throws IOException {
    return new IllegalArgumentException(place + " must be " + what + ", not " + found());
  }

  private String found() throws IOException {
    Token token = parser.currentToken();
    if (isText()) {
      return Quotes.of(parser.text());
    } else if (token == Token.START_OBJECT) {
      return "an object";
    } else if (token == Token.START_ARRAY) {
      return "an array";
    }
    return token == Token.VALUE_EMBEDDED_OBJECT ? "binary data" : "null";
  }
}
