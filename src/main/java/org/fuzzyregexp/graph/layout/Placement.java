package org.fuzzyregexp.graph.layout;

import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.graph.Adjacency;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link Layout} of a graph's {@link Parts}, and translates between its positions and
 * the graph's byte offsets. A part becomes one piece; where the program has anchors, one for each
 * kind of text that can lie behind it with each kind that can lie ahead.
 */
public final class Placement {
  private final Graph graph;
  private final Parts parts;
  private final Alphabet alphabet;
  private final @Nullable AnchorViews anchorViews;
  private final Meter meter;
  private final int[] firstPieces;
  private final IntList partOfPiece;
  private final Layout layout;

  /** Linear in the size of the parts and the number of edges. */
  public Placement(Graph graph, Parts parts, Program program, Meter meter) {
    this.graph = graph;
    this.parts = parts;
    this.alphabet = program.alphabet();
    this.anchorViews = program.automaton().hasAnchors() ? new AnchorViews(graph, meter) : null;
    this.meter = meter;
    meter.reserve((long) Integer.BYTES * (parts.count() + 1));
    firstPieces = new int[parts.count() + 1];
    partOfPiece = new IntList(meter);
    long positions = 0;
    for (int part = 0; part < parts.count(); part++) {
      int copies = Integer.bitCount(kindsBehind(part)) * Integer.bitCount(kindsAhead(part));
      for (int copy = 0; copy < copies; copy++) {
        partOfPiece.add(part);
      }
      firstPieces[part + 1] = partOfPiece.size();
      positions += copies * (symbolsBetween(parts.from(part), parts.to(part)) + 1L);
    }
    layout = fill(IntList.arrayLength(positions + AnchorViews.VIEWS) - AnchorViews.VIEWS);
  }

  public Layout layout() {
    return layout;
  }

  public int node(int piece) {
    return parts.node(partOfPiece.get(piece));
  }

  /** The byte offset of a position of a piece. Linear in the piece's length. */
  public int offset(int piece, int position) {
    int part = partOfPiece.get(piece);
    int symbols = position - layout.first(piece);
    meter.spend(symbols + 1L);
    return Utf8.forward(graph.bytes(), parts.from(part), symbols, parts.to(part));
  }

  /** The positions, one for each view, that follow the symbol which ends at an offset of a node. */
  public int[] positionsAfter(int node, int offset) {
    int part = parts.first(node);
    while (parts.to(part) < offset) {
      part++;
    }
    int symbols = symbolsBetween(parts.from(part), offset);
    int[] positions = new int[firstPieces[part + 1] - firstPieces[part]];
    for (int copy = 0; copy < positions.length; copy++) {
      positions[copy] = layout.first(firstPieces[part] + copy) + symbols;
    }
    return positions;
  }

  private Layout fill(int positions) {
    int pieces = partOfPiece.size();
    meter.reserve((Integer.BYTES + 1L) * positions + (long) Integer.BYTES * pieces);
    int[] symbols = new int[positions];
    byte[] views = new byte[anchorViews == null ? 0 : positions];
    int[] firsts = new int[pieces + 1];
    IntList pairs = new IntList(meter);
    for (int part = 0; part < parts.count(); part++) {
      for (int behinds = kindsBehind(part); behinds != 0; behinds &= behinds - 1) {
        for (int aheads = kindsAhead(part); aheads != 0; aheads &= aheads - 1) {
          int behind = Integer.numberOfTrailingZeros(behinds);
          int ahead = Integer.numberOfTrailingZeros(aheads);
          int piece = piece(part, behind, ahead);
          int last = fillSymbols(part, symbols, firsts[piece]);
          symbols[last] = ~piece;
          firsts[piece + 1] = last + 1;
          fillViews(part, behind, ahead, views, firsts[piece]);
          addLinks(part, behind, ahead, pairs);
        }
      }
    }
    Adjacency links = Adjacency.of(pieces, pairs, meter);
    pairs.free();
    return new Layout(symbols, views, firsts, links);
  }

  /** Returns the position after the part's last symbol. */
  private int fillSymbols(int part, int[] symbols, int first) {
    byte[] bytes = graph.bytes();
    int position = first;
    for (int at = parts.from(part), to = parts.to(part); at < to; at += Utf8.widthAt(bytes, at)) {
      symbols[position++] = alphabet.classOf(Utf8.codePointAt(bytes, at));
      meter.spend(1);
    }
    return position;
  }

  private void fillViews(int part, int behind, int ahead, byte[] views, int first) {
    if (anchorViews == null) {
      return;
    }
    int from = parts.from(part);
    int to = parts.to(part);
    for (int at = from, position = first; ; at += Utf8.widthAt(graph.bytes(), at)) {
      meter.spend(4);
      int view =
          AnchorViews.view(anchorViews.behind(behind, from, at), anchorViews.ahead(ahead, at, to));
      views[position++] = (byte) view;
      if (at == to) {
        return;
      }
    }
  }

  private void addLinks(int part, int behind, int ahead, IntList pairs) {
    int node = parts.node(part);
    if (part + 1 < parts.first(node + 1)) {
      if (parts.from(part + 1) == parts.to(part)) {
        link(part, behind, ahead, part + 1, pairs);
      }
      return;
    }
    Adjacency edges = graph.edges();
    for (int edge = edges.first(node); edge < edges.end(node); edge++) {
      link(part, behind, ahead, parts.first(edges.target(edge)), pairs);
    }
  }

  /** Links one piece of a part to those pieces of the next part that start with the same view. */
  private void link(int part, int behind, int ahead, int next, IntList pairs) {
    meter.spend(4);
    if (anchorViews == null) {
      pairs.add(part, next);
      return;
    }
    int nextBehind = anchorViews.behind(behind, parts.from(part), parts.to(part));
    for (int aheads = kindsAhead(next); aheads != 0; aheads &= aheads - 1) {
      int nextAhead = Integer.numberOfTrailingZeros(aheads);
      if (anchorViews.ahead(nextAhead, parts.from(next), parts.to(next)) == ahead) {
        pairs.add(piece(part, behind, ahead), piece(next, nextBehind, nextAhead));
      }
    }
  }

  /** A part's pieces are in the order of the kind behind, then of the kind ahead. */
  private int piece(int part, int behind, int ahead) {
    int aheads = kindsAhead(part);
    return firstPieces[part]
        + Integer.bitCount(kindsBehind(part) & ((1 << behind) - 1)) * Integer.bitCount(aheads)
        + Integer.bitCount(aheads & ((1 << ahead) - 1));
  }

  /** Without anchors, all text is of one kind. */
  private int kindsBehind(int part) {
    return anchorViews == null ? 1 : anchorViews.kindsBehind(parts.node(part), parts.from(part));
  }

  private int kindsAhead(int part) {
    return anchorViews == null ? 1 : anchorViews.kindsAhead(parts.node(part), parts.to(part));
  }

  private int symbolsBetween(int from, int to) {
    meter.spend(to - from + 1L);
    byte[] bytes = graph.bytes();
    int symbols = 0;
    for (int at = from; at < to; at++) {
      symbols += Utf8.isContinuation(bytes[at]) ? 0 : 1;
    }
    return symbols;
  }
}
