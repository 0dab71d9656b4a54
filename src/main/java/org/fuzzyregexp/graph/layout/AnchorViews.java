package org.fuzzyregexp.graph.layout;

import org.fuzzyregexp.graph.Adjacency;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;
import org.fuzzyregexp.text.Words;

/**
 * What anchors can see from each position of a graph. That depends on the walk, but only through
 * the <em>kind</em> of text behind the position and the kind ahead of it. A <em>view</em> numbers
 * such a pair. A set of kinds is an int with a bit for each.
 */
public final class AnchorViews {
  /** The text ends here: at the start of a node that no edge enters, or the like. */
  private static final int EDGE = 0;

  private static final int WORD = 1;
  private static final int OTHER = 2;
  private static final int LF = 3;
  private static final int CR = 4;
  private static final int UNSPACED = 5;

  /** Only ahead: a line break that ends the text, by its first symbol. */
  private static final int LAST_LF = 6;

  private static final int LAST_CR = 7;
  private static final int KINDS = 8;

  /** A text of each kind. */
  private static final String[] BEHIND = {"", "a", " ", "\n", "\r", "一"};

  private static final String[] AHEAD = {"", "a", " ", "\n ", "\r ", "一", "\n", "\r"};

  public static final int VIEWS = BEHIND.length * KINDS;

  /** The kind ahead is settled by this many symbols, as in CR, LF and one more. */
  public static final int LOOKAHEAD = 3;

  private final Graph graph;
  private final Meter meter;
  private final byte[] behindStarts;
  private final byte[] aheadOfEnds;

  /** O(nodes + edges). */
  AnchorViews(Graph graph, Meter meter) {
    this.graph = graph;
    this.meter = meter;
    Adjacency entering = graph.edges().reverse(meter);
    behindStarts = new Spread(graph.edges(), this::behind).from(entering);
    aheadOfEnds = new Spread(entering, this::ahead).from(graph.edges());
  }

  static int view(int behind, int ahead) {
    return behind * KINDS + ahead;
  }

  /** A text that anchors cannot tell from what lies behind a position with this view. */
  public static String textBehind(int view) {
    return BEHIND[view / KINDS];
  }

  /** A text that anchors cannot tell from what lies ahead of a position with this view. */
  public static String textAhead(int view) {
    return AHEAD[view % KINDS];
  }

  /** Which anchors hold at a position with this view. */
  public static int context(int view) {
    return Context.at(textBehind(view) + textAhead(view), textBehind(view).length());
  }

  /** The kinds that can lie behind a byte offset in a node. */
  int kindsBehind(int node, int offset) {
    return carry(behindStarts[node], this::behind, graph.start(node), offset);
  }

  /** The kinds that can lie ahead of a byte offset in a node. */
  int kindsAhead(int node, int offset) {
    return carry(Byte.toUnsignedInt(aheadOfEnds[node]), this::ahead, offset, graph.end(node));
  }

  /** The kind behind {@code to}, given the kind behind {@code from}. O(1). */
  int behind(int kind, int from, int to) {
    return from == to ? kind : kindOf(Context.before(graph.bytes(), from, to));
  }

  /** The kind ahead of {@code from}, given the kind ahead of {@code to}. O(1). */
  int ahead(int kind, int from, int to) {
    if (from == to) {
      return kind;
    }
    int first = kindOf(Utf8.codePointAt(graph.bytes(), from));
    if (first != LF && first != CR) {
      return first;
    }
    boolean last =
        to - from == 1
            ? kind == EDGE || (first == CR && kind == LAST_LF)
            : kind == EDGE && Context.lastLineEnd(graph.bytes(), from, to) == from;
    return !last ? first : first == LF ? LAST_LF : LAST_CR;
  }

  private static int kindOf(int symbol) {
    return switch (Words.kind(symbol)) {
      case NONE -> symbol == '\n' ? LF : symbol == '\r' ? CR : OTHER;
      case SPACED -> WORD;
      case UNSPACED -> UNSPACED;
    };
  }

  /** How a kind changes across a stretch of text. */
  private interface Crossing {
    int cross(int kind, int from, int to);
  }

  private static int carry(int kinds, Crossing crossing, int from, int to) {
    int carried = 0;
    for (int rest = kinds; rest != 0; rest &= rest - 1) {
      carried |= 1 << crossing.cross(Integer.numberOfTrailingZeros(rest), from, to);
    }
    return carried;
  }

  /** Carries kinds across nodes and along edges, in one direction, until no set grows. */
  private final class Spread {
    private final Adjacency onward;
    private final Crossing crossing;
    private final byte[] kinds;
    private final IntList grown = new IntList(meter);

    Spread(Adjacency onward, Crossing crossing) {
      this.onward = onward;
      this.crossing = crossing;
      meter.reserve(graph.nodeCount());
      this.kinds = new byte[graph.nodeCount()];
    }

    /** Leaves no node's set empty. */
    byte[] from(Adjacency backward) {
      for (int node = 0; node < kinds.length; node++) {
        add(node, backward.degree(node) == 0 ? 1 << EDGE : 0);
      }
      settle();
      // No walk from the nodes that are left comes to an edge of the text, so it goes on for ever.
      for (int node = 0; node < kinds.length; node++) {
        if (kinds[node] == 0 && !graph.isEmpty(node)) {
          pass(node, 1 << OTHER);
        }
      }
      settle();
      // What is left leads only into a cycle of empty nodes: neither a symbol nor an edge.
      for (int node = 0; node < kinds.length; node++) {
        add(node, kinds[node] == 0 ? 1 << OTHER : 0);
      }
      settle();
      grown.free();
      return kinds;
    }

    private void settle() {
      while (grown.size() > 0) {
        int node = grown.removeLast();
        pass(node, Byte.toUnsignedInt(kinds[node]));
      }
    }

    private void pass(int node, int arriving) {
      meter.spend(8L + onward.degree(node));
      int leaving = carry(arriving, crossing, graph.start(node), graph.end(node));
      for (int edge = onward.first(node); edge < onward.end(node); edge++) {
        add(onward.target(edge), leaving);
      }
    }

    private void add(int node, int more) {
      if ((more & ~kinds[node]) != 0) {
        kinds[node] |= (byte) more;
        grown.add(node);
      }
    }
  }
}
