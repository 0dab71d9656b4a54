package org.fuzzyregexp.graph.codec;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.IntPair;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/**
 * Writes the encoding of a graph, and checks the limits as its nodes arrive. Indexes keep these
 * bytes, so any change needs a new {@link Graph#FORMAT_VERSION}. A number takes seven bits a byte,
 * low bits first.
 *
 * <pre>
 * graph = version form textCount totalBytes text* (slots | edges id*)
 * text  = (2 * length) utf8 | (2 * length + 1) bases    four of ACGT to a byte, low bits first
 * slots = slotCount size*                               0 for a text without alternatives
 * edges = edgeCount (from - previous from, zigzag(to - from))*
 * id    = 0 | (length + 1) utf8                         0 for the previous number plus one
 * </pre>
 *
 * In the form {@link #STRANDS}, text i stands for node 2i and its reverse complement for node 2i +
 * 1, and each edge also for its twin on the other strand.
 */
public final class GraphEncoder {
  public static final int NODES = 0;
  public static final int SLOTS = 1;
  public static final int STRANDS = 2;
  static final String BASES = "ACGT";

  private final int form;
  private final Limits limits;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final IntList edges = new IntList(Meter.unlimited());
  private int textCount;
  private long symbols;
  private long totalBytes;

  public GraphEncoder(int form, Limits limits) {
    this.form = form;
    this.limits = limits;
  }

  /** The number that an id spells without sign or leading zero, or -1. */
  static int numberOf(String id) {
    boolean plain =
        !id.isEmpty()
            && id.length() < 10
            && (id.charAt(0) != '0' || id.length() == 1)
            && id.chars().allMatch(digit -> digit >= '0' && digit <= '9');
    return plain ? Integer.parseInt(id) : -1;
  }

  /** Refuses a graph with so many texts, if that is too many. */
  public void checkTextCount(long count) {
    limits.check(Limit.GRAPH_NODES, count * nodesPerText());
  }

  public void addText(String text) {
    checkTextCount(++textCount);
    symbols += text.codePointCount(0, text.length());
    limits.check(Limit.GRAPH_SYMBOLS, symbols * nodesPerText());
    byte[] bytes = Utf8.encode(text);
    totalBytes += bytes.length;
    IntList.arrayLength(2 * totalBytes);
    boolean packs = text.chars().allMatch(symbol -> BASES.indexOf(symbol) >= 0);
    writeNumber(body, 2 * bytes.length + (packs ? 1 : 0));
    body.writeBytes(packs ? pack(bytes) : bytes);
  }

  /** Notes an edge between numbers that {@link #finishWithEdges} will turn into nodes. */
  public void addEdge(int from, int to) {
    edges.add(from, to);
  }

  public byte[] finishWithSlots(IntList sizes) {
    writeNumber(body, sizes.size());
    for (int slot = 0; slot < sizes.size(); slot++) {
      writeNumber(body, sizes.get(slot));
    }
    return finish();
  }

  public byte[] finishWithEdges(IntUnaryOperator nodeOf, List<String> ids) {
    writeEdges(nodeOf);
    int expected = 1;
    for (String id : ids) {
      int number = numberOf(id);
      if (number == expected) {
        writeNumber(body, 0);
      } else {
        byte[] bytes = Utf8.encode(id);
        writeNumber(body, bytes.length + 1);
        body.writeBytes(bytes);
      }
      expected = number + 1;
    }
    return finish();
  }

  private void writeEdges(IntUnaryOperator nodeOf) {
    long[] sorted = new long[edges.size() / 2];
    for (int edge = 0; edge < sorted.length; edge++) {
      int from = nodeOf.applyAsInt(edges.get(2 * edge));
      int to = nodeOf.applyAsInt(edges.get(2 * edge + 1));
      long twin = form == STRANDS ? IntPair.of(to ^ 1, from ^ 1) : Long.MAX_VALUE;
      sorted[edge] = Math.min(IntPair.of(from, to), twin);
    }
    Arrays.sort(sorted);
    int distinct = 0;
    for (long edge : sorted) {
      if (distinct == 0 || edge != sorted[distinct - 1]) {
        sorted[distinct++] = edge;
      }
    }
    writeNumber(body, distinct);
    int previous = 0;
    for (int edge = 0; edge < distinct; edge++) {
      int from = IntPair.first(sorted[edge]);
      int step = IntPair.second(sorted[edge]) - from;
      writeNumber(body, from - previous);
      writeNumber(body, (step << 1) ^ (step >> 31));
      previous = from;
    }
  }

  private byte[] finish() {
    ByteArrayOutputStream whole = new ByteArrayOutputStream(body.size() + 16);
    writeNumber(whole, Graph.FORMAT_VERSION);
    writeNumber(whole, form);
    writeNumber(whole, textCount);
    writeNumber(whole, (int) totalBytes);
    whole.writeBytes(body.toByteArray());
    return whole.toByteArray();
  }

  private int nodesPerText() {
    return form == STRANDS ? 2 : 1;
  }

  private static byte[] pack(byte[] bases) {
    byte[] packed = new byte[(bases.length + 3) / 4];
    for (int i = 0; i < bases.length; i++) {
      packed[i / 4] |= (byte) (BASES.indexOf(bases[i]) << (2 * (i % 4)));
    }
    return packed;
  }

  private static void writeNumber(ByteArrayOutputStream out, int number) {
    int rest = number;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }
}
