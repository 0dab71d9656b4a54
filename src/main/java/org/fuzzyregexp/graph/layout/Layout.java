package org.fuzzyregexp.graph.layout;

import java.util.Arrays;
import org.fuzzyregexp.graph.Adjacency;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;

/**
 * A graph laid out for one program, as the positions that index a row. A <em>piece</em> is a run of
 * consecutive positions with one symbol between each two; a <em>link</em> is a free move from the
 * last position of one piece to the first of another. Where the program has anchors, each position
 * has one view (see {@link AnchorViews}), and a link joins only equal views.
 *
 * <p>The arrays that it returns are its own: do not change them.
 */
public final class Layout {
  private final int[] symbols;
  private final byte[] views;
  private final int[] firsts;
  private final Adjacency links;

  /** The views are empty if the program has no anchors. */
  Layout(int[] symbols, byte[] views, int[] firsts, Adjacency links) {
    this.symbols = symbols;
    this.views = views;
    this.firsts = firsts;
    this.links = links;
  }

  /** The number of positions. */
  public int size() {
    return symbols.length;
  }

  /**
   * For each position, the alphabet class of the symbol that follows it; for the last position of a
   * piece, the complement of the piece's number, which is negative.
   */
  public int[] symbols() {
    return symbols;
  }

  /** The number of different views that a position may have. */
  public int viewCount() {
    return views.length == 0 ? 1 : AnchorViews.VIEWS;
  }

  public int view(int position) {
    return views.length == 0 ? 0 : views[position];
  }

  public int pieceCount() {
    return firsts.length - 1;
  }

  public int first(int piece) {
    return firsts[piece];
  }

  public int last(int piece) {
    return firsts[piece + 1] - 1;
  }

  /** Whether a symbol of its own piece comes before the position. */
  public boolean followsSymbol(int position) {
    return position > 0 && symbols[position - 1] >= 0;
  }

  /** O(log pieces). */
  public int pieceOf(int position) {
    int found = Arrays.binarySearch(firsts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** From piece to piece. */
  public Adjacency links() {
    return links;
  }

  /** What a position is called in the {@link #reverse}, and the other way round. */
  public int mirror(int position) {
    return size() - 1 - position;
  }

  /** The layout in which every walk runs backward. Views still speak of the forward text. */
  public Layout reverse(Meter meter) {
    int pieces = pieceCount();
    meter.reserve(views.length + (long) Integer.BYTES * (size() + pieces));
    int[] mirroredSymbols = new int[size()];
    int[] mirroredFirsts = new int[pieces + 1];
    IntList pairs = new IntList(meter);
    for (int piece = 0; piece < pieces; piece++) {
      int mirrored = pieces - 1 - piece;
      meter.spend(last(piece) - first(piece) + 1L);
      mirroredFirsts[mirrored] = mirror(last(piece));
      mirroredSymbols[mirror(first(piece))] = ~mirrored;
      for (int position = first(piece); position < last(piece); position++) {
        mirroredSymbols[mirror(position + 1)] = symbols[position];
      }
      for (int link = links.first(piece); link < links.end(piece); link++) {
        pairs.add(pieces - 1 - links.target(link), mirrored);
      }
    }
    mirroredFirsts[pieces] = size();
    byte[] mirroredViews = new byte[views.length];
    for (int position = 0; position < views.length; position++) {
      mirroredViews[mirror(position)] = views[position];
    }
    Adjacency mirroredLinks = Adjacency.of(pieces, pairs, meter);
    pairs.free();
    return new Layout(mirroredSymbols, mirroredViews, mirroredFirsts, mirroredLinks);
  }
}
