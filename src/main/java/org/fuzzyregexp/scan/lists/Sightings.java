package org.fuzzyregexp.scan.lists;

import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/**
 * Runs a {@link PieceScreen} over a stretch, a chunk at a time, and tells which members have pieces
 * in the chunk, and where the first and the last of them stand. For one thread.
 */
final class Sightings {
  private static final int CHUNK_SYMBOLS = 512;
  private static final int MARGIN = KeyTable.MARGIN;
  private static final int CAPACITY = MARGIN + CHUNK_SYMBOLS + MARGIN;

  final Meter meter;
  final Neighbours neighbours = new Neighbours();
  private final SymbolCodes codes;
  private final List<KeyTable> tables;

  /** The chunk's codes, from {@link #MARGIN} on, between those of the text around it. */
  private final byte[] text = new byte[CAPACITY];

  /** The byte offset of each code's symbol. */
  private final int[] offsets = new int[CAPACITY + 1];

  private final int[] suspects = new int[CHUNK_SYMBOLS + 1];
  private final int[] seen;

  /** By member, places in {@link #text}; the first is zero for a member that was not seen. */
  private final short[] firsts;

  private final short[] lasts;
  private int count;
  private int chunkEnd;

  Sightings(PieceScreen screen, int members, Meter meter) {
    meter.reserve(10L * CAPACITY + 8L * members);
    this.meter = meter;
    this.codes = screen.codes;
    this.tables = screen.tables;
    this.seen = new int[members];
    this.firsts = new short[members];
    this.lasts = new short[members];
  }

  /** Looks at the chunk that starts at an offset of the window, and forgets the last one. */
  void look(Stretch stretch, int from) {
    for (; count > 0; count--) {
      firsts[seen[count - 1]] = 0;
    }
    byte[] bytes = stretch.bytes();
    // Codes beyond the window are left over from other text. They may let a false sighting pass,
    // but cannot hide a true one.
    for (int at = from, place = MARGIN - 1; at > stretch.from() && place >= 0; place--) {
      at = Utf8.startOf(bytes, at - 1);
      text[place] = codes.of(Utf8.codePointAt(bytes, at));
    }
    int end = Math.min(encode(bytes, from, stretch.to()), MARGIN + CHUNK_SYMBOLS);
    chunkEnd = offsets[end];
    meter.spend((long) (end - MARGIN) * (1 + tables.size()));
    for (KeyTable table : tables) {
      table.find(text, MARGIN, end, suspects, this);
    }
  }

  /**
   * Returns the place after the last code that it wrote. Runs of ASCII have a loop of their own.
   */
  private int encode(byte[] bytes, int from, int to) {
    byte[] chunk = text;
    int[] starts = offsets;
    byte[] ofAscii = codes.table;
    int place = MARGIN;
    int at = from;
    while (place < CAPACITY && at < to) {
      int shift = at - place;
      for (int end = place + Math.min(CAPACITY - place, to - at); place < end; place++) {
        byte symbol = bytes[place + shift];
        if (symbol < 0) {
          break;
        }
        starts[place] = place + shift;
        chunk[place] = ofAscii[symbol];
      }
      for (at = place + shift; place < CAPACITY && at < to && bytes[at] < 0; place++) {
        starts[place] = at;
        chunk[place] = codes.of(Utf8.codePointAt(bytes, at));
        at += Utf8.widthAt(bytes, at);
      }
    }
    starts[place] = at;
    return place;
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
    return offsets[firsts[member]];
  }

  int last(int member) {
    return offsets[lasts[member]];
  }
}
