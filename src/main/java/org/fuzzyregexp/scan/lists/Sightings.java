package org.fuzzyregexp.scan.lists;

import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.SymbolBlock;
import org.fuzzyregexp.text.Utf8;

/**
 * Runs a {@link PieceScreen} over a stretch, a chunk at a time, and tells which members have pieces
 * in the chunk, and where the first and the last of them stand. For one thread.
 */
final class Sightings {
  private static final int CHUNK_BYTES = 512;
  private static final int MARGIN = KeyTable.MARGIN;
  private static final int CAPACITY = MARGIN + CHUNK_BYTES + MARGIN;

  final Meter meter;
  final Neighbours neighbours = new Neighbours();
  private final SymbolBlock chunk;
  private final List<KeyFilter> filters;

  /** The chunk's codes, from {@link #MARGIN} on, between those of the text around it. */
  private final byte[] text = new byte[CAPACITY];

  private final int[] seen;

  /** By member, places in {@link #text}; the first is zero for a member that was not seen. */
  private final short[] firsts;

  private final short[] lasts;
  private int count;
  private byte[] bytes = {};
  private int chunkEnd;

  Sightings(PieceScreen screen, int members, Meter meter) {
    meter.reserve(CAPACITY + 8L * members);
    this.meter = meter;
    this.chunk = new SymbolBlock(screen::codeOf, meter);
    this.filters = screen.filters;
    this.seen = new int[members];
    this.firsts = new short[members];
    this.lasts = new short[members];
  }

  /** Looks at the chunk that starts the window or follows the last one, and forgets that. */
  void look(Stretch stretch, int from) {
    for (; count > 0; count--) {
      firsts[seen[count - 1]] = 0;
    }
    bytes = stretch.bytes();
    // Codes beyond the window are left over from other text. They may let a false sighting pass,
    // but cannot hide a true one.
    if (from > stretch.from()) {
      System.arraycopy(text, chunk.count(), text, 0, MARGIN);
    }
    int to = stretch.to();
    chunkEnd =
        chunk.load(
            bytes, from, to - from <= CHUNK_BYTES ? to : Utf8.startOf(bytes, from + CHUNK_BYTES));
    int length = chunk.count();
    if (length == 0) {
      return;
    }
    int[] codes = chunk.symbols;
    for (int i = 0; i < length; i++) {
      text[MARGIN + i] = (byte) codes[i];
    }
    fillMargin(MARGIN + length, to);
    meter.spend((long) length * filters.size());
    for (KeyFilter filter : filters) {
      filter.find(text, MARGIN, MARGIN + length, this);
    }
  }

  /** Writes the codes that follow the chunk. A filter needs one even where the window ends. */
  private void fillMargin(int firstPlace, int to) {
    int place = firstPlace;
    int at = chunkEnd;
    for (; at < to && place < firstPlace + MARGIN; at += Utf8.widthAt(bytes, at)) {
      int code = chunk.numberAt(bytes, at);
      if (code != SymbolBlock.ERASED) {
        text[place++] = (byte) code;
      }
    }
    meter.spend(at - chunkEnd);
    if (place < firstPlace + MARGIN) {
      text[place] = SymbolCodes.OTHER;
    }
  }

  void note(int member, int place) {
    if (firsts[member] == 0) {
      seen[count++] = member;
      firsts[member] = (short) place;
      lasts[member] = (short) place;
    } else {
      firsts[member] = (short) Math.min(firsts[member], place);
      lasts[member] = (short) Math.max(lasts[member], place);
    }
  }

  /** The offset at which the next chunk starts. */
  int chunkEnd() {
    return chunkEnd;
  }

  /** How many members were seen. */
  int count() {
    return count;
  }

  int member(int index) {
    return seen[index];
  }

  /** The offset of a symbol in the member's first piece. */
  int first(int member) {
    return offsetOf(firsts[member]);
  }

  int last(int member) {
    return offsetOf(lasts[member]);
  }

  private int offsetOf(int place) {
    return Utf8.startOf(bytes, chunk.offsetAfter(place - MARGIN + 1) - 1);
  }
}
