package org.fuzzyregexp.graph.codec;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.fuzzyregexp.graph.Adjacency;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/** Reads what {@link GraphEncoder} wrote, which it trusts but for the version. */
public final class GraphDecoder {
  /** By ASCII code: IUPAC's complement, in the same case. Other symbols are their own. */
  private static final byte[] COMPLEMENTS = complements("ACGTURYKMBVDH", "TGCAAYRMKVBHD");

  private final byte[] encoded;
  private final Meter meter;
  private int at;

  private GraphDecoder(byte[] encoded, int offset, Meter meter) {
    this.encoded = encoded;
    this.at = offset;
    this.meter = meter;
  }

  /**
   * Reads the graph that is encoded at an offset, in linear time. It refers to the bytes for as
   * long as it is used, and its memory stays reserved.
   *
   * @throws IllegalArgumentException if a newer version wrote it
   */
  public static Graph decode(byte[] encoded, int offset, Meter meter) {
    return new GraphDecoder(encoded, offset, meter).readGraph();
  }

  private Graph readGraph() {
    int version = readNumber();
    if (version > Graph.FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "the graph is stored in format version "
              + version
              + ", but this release reads only up to version "
              + Graph.FORMAT_VERSION
              + "; upgrade the plugin");
    }
    int form = readNumber();
    int strands = form == GraphEncoder.STRANDS ? 2 : 1;
    int nodes = readNumber() * strands;
    int totalBytes = readNumber() * strands;
    meter.reserve(totalBytes + (long) Integer.BYTES * (nodes + 1));
    byte[] text = new byte[totalBytes];
    int[] starts = new int[nodes + 1];
    for (int node = 0; node < nodes; node += strands) {
      starts[node + 1] = readText(text, starts[node]);
      if (strands == 2) {
        starts[node + 2] = appendReverseComplement(text, starts[node], starts[node + 1]);
      }
    }
    if (form == GraphEncoder.SLOTS) {
      return readSlots(text, starts);
    }
    Adjacency edges = readEdges(nodes, strands == 2);
    int idsAt = at;
    Graph.Ids ids = other -> new GraphDecoder(encoded, idsAt, other).readIds(nodes, strands);
    return new Graph(text, starts, edges, nodes, ids);
  }

  private int readText(byte[] text, int start) {
    int header = readNumber();
    int length = header >>> 1;
    meter.spend(length + 1L);
    if ((header & 1) == 0) {
      System.arraycopy(encoded, at, text, start, length);
      at += length;
    } else {
      for (int i = 0; i < length; i++) {
        int base = (encoded[at + (i >> 2)] >> (2 * (i & 3))) & 3;
        text[start + i] = (byte) GraphEncoder.BASES.charAt(base);
      }
      at += (length + 3) / 4;
    }
    return start + length;
  }

  private static int appendReverseComplement(byte[] text, int start, int end) {
    for (int i = 0; i < end - start; i++) {
      text[end + i] = COMPLEMENTS[text[end - 1 - i]];
    }
    return end + (end - start);
  }

  private Adjacency readEdges(int nodes, boolean withTwins) {
    IntList pairs = new IntList(meter);
    int from = 0;
    for (int left = readNumber(); left > 0; left--) {
      from += readNumber();
      int zigzag = readNumber();
      int to = from + ((zigzag >>> 1) ^ -(zigzag & 1));
      pairs.add(from, to);
      if (withTwins && from != (to ^ 1)) {
        pairs.add(to ^ 1, from ^ 1);
      }
    }
    Adjacency edges = Adjacency.of(nodes, pairs, meter);
    pairs.free();
    return edges;
  }

  private IntFunction<String> readIds(int nodes, int strands) {
    meter.reserve((long) Integer.BYTES * nodes);
    // An entry is the id itself if that is a number, and otherwise the complement of its offset.
    int[] entries = new int[nodes / strands];
    int expected = 1;
    for (int i = 0; i < entries.length; i++) {
      meter.spend(16);
      int offset = at;
      int number = encoded[at] == 0 ? readNumber() + expected : GraphEncoder.numberOf(readId());
      entries[i] = number >= 0 ? number : ~offset;
      expected = number + 1;
    }
    return node -> {
      int entry = entries[node / strands];
      String id =
          entry >= 0 ? Integer.toString(entry) : new GraphDecoder(encoded, ~entry, meter).readId();
      return strands == 1 ? id : id + (node % 2 == 0 ? '+' : '-');
    };
  }

  private String readId() {
    int length = readNumber() - 1;
    at += length;
    return Utf8.decode(encoded, at - length, at);
  }

  private Graph readSlots(byte[] text, int[] starts) {
    int slots = readNumber();
    meter.reserve(3L * Integer.BYTES * (slots + 1));
    int[] sizes = new int[slots];
    int[] firsts = new int[slots + 1];
    for (int slot = 0; slot < slots; slot++) {
      sizes[slot] = readNumber();
      firsts[slot + 1] = firsts[slot] + Math.max(1, sizes[slot]);
    }
    int nodes = firsts[slots];
    IntList pairs = new IntList(meter);
    for (int slot = 1; slot < slots; slot++) {
      if (sizes[slot - 1] > 1 && sizes[slot] > 1) {
        int junction = nodes++;
        joinAll(firsts[slot - 1], firsts[slot], junction, junction + 1, pairs);
        joinAll(junction, junction + 1, firsts[slot], firsts[slot + 1], pairs);
      } else {
        joinAll(firsts[slot - 1], firsts[slot], firsts[slot], firsts[slot + 1], pairs);
      }
    }
    Adjacency edges = Adjacency.of(nodes, pairs, meter);
    pairs.free();
    int[] withJunctions = Arrays.copyOf(starts, nodes + 1);
    Arrays.fill(withJunctions, starts.length, nodes + 1, text.length);
    IntFunction<String> ids =
        node -> {
          int found = Arrays.binarySearch(firsts, node);
          int slot = found >= 0 ? found : -found - 2;
          return sizes[slot] == 0 ? Integer.toString(slot) : slot + "." + (node - firsts[slot]);
        };
    return new Graph(text, withJunctions, edges, firsts[slots], other -> ids);
  }

  /** Adds an edge from each node of one half-open range to each of another. */
  private static void joinAll(int fromFirst, int fromEnd, int toFirst, int toEnd, IntList pairs) {
    for (int from = fromFirst; from < fromEnd; from++) {
      for (int to = toFirst; to < toEnd; to++) {
        pairs.add(from, to);
      }
    }
  }

  private int readNumber() {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = encoded[at++];
      number |= (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  private static byte[] complements(String bases, String opposites) {
    byte[] table = new byte[0x80];
    for (int symbol = 0; symbol < table.length; symbol++) {
      int found = bases.indexOf(Character.toUpperCase(symbol));
      int upper = found < 0 ? symbol : opposites.charAt(found);
      table[symbol] = (byte) (Character.isLowerCase(symbol) ? Character.toLowerCase(upper) : upper);
    }
    return table;
  }
}
