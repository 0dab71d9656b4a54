package org.fuzzyregexp.lucene.stored;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/**
 * Reads the passages of a document that lie around some of its blocks. Each match that touches one
 * of those blocks lies within the window of a passage. A passage's value may stop short of the real
 * one, but only beyond what a condition in the window can see. For one thread.
 */
public final class NearBlocks {
  /** Short enough to stay in the processor's cache, and for a first hit to end the reading soon. */
  private static final int LONGEST_RUN = 24 << 10;

  private final Reach reach;
  private final int contextBytes;
  private final Meter meter;
  private final Stretch passage = new Stretch();
  private int block;
  private long bytesRead;

  /** What to add to an offset in the passage's array to have the one in the document's text. */
  private int shift;

  /** Conditions on a position must see no further from it than {@code contextBytes}. */
  public NearBlocks(Reach reach, int contextBytes, Meter meter) {
    this.reach = reach;
    this.contextBytes = contextBytes;
    this.meter = meter;
  }

  /** How much text a window needs on each side, for the conditions of these programs to hold. */
  public static int contextBytes(List<Program> programs) {
    int widestSymbol = Utf8.width(Character.MAX_CODE_POINT);
    return widestSymbol * programs.stream().mapToInt(Program::contextReach).max().orElse(0);
  }

  /** Starts on a document. */
  public void start() {
    block = 0;
    bytesRead = 0;
  }

  /** Gives the reader the passages around the next run of blocks; false if there is none left. */
  public boolean readNext(SegmentText text, BlockSet blocks, Consumer<Stretch> reader)
      throws IOException {
    Head head = text.head();
    int count = head.blocks();
    int first = block < count ? blocks.firstFrom(block) : count;
    if (first >= count) {
      return false;
    }
    long margin = reach.nearBytes() + contextBytes;
    int from = head.start(first);
    // Where loops reach far, passages overlap. Reading all the rest then keeps the time linear.
    block = bytesRead > 2L * head.length() ? count : first + 1;
    while (block < count && head.start(block) - from < Math.max(LONGEST_RUN, 16 * margin)) {
      int next = blocks.firstFrom(block);
      if (next >= count || head.start(next) - head.start(block) > margin) {
        break;
      }
      block = next + 1;
    }
    int to = head.start(block);
    while (!readAround(text, from, to, margin, reader)) {
      margin *= 4;
    }
    return true;
  }

  /** The offset in the document's text of one in the array of the passage being read. */
  public int inText(int offset) {
    return offset + shift;
  }

  /** False, with nothing given to the reader, if a match may reach beyond the margin. */
  private boolean readAround(
      SegmentText text, int from, int to, long margin, Consumer<Stretch> reader)
      throws IOException {
    int length = text.length();
    int readFrom = (int) Math.max(0, from - margin);
    int readTo = (int) Math.min(length, to + margin);
    BytesRef read = text.read(readFrom, readTo);
    bytesRead += read.length;
    byte[] bytes = read.bytes;
    shift = readFrom - read.offset;
    boolean several = text.head().hasSeveralValues();
    int runStart = Math.max(from, several ? 1 : 0) - shift;
    int runEnd = Math.min(to, length - 1) - shift;
    // What was read may begin and end inside a symbol.
    int floor = read.offset;
    while (Utf8.isContinuation(bytes[floor])) {
      floor++;
    }
    int ceiling = Utf8.startOf(bytes, read.offset + read.length - 1);

    int start = several ? afterSeparator(bytes, runStart, floor) : floor;
    int end = several ? nextSeparator(bytes, runEnd, ceiling) : ceiling;
    int windowFrom = reach.back(bytes, runStart, start, meter);
    int windowTo = reach.forward(bytes, runEnd, Integer.MAX_VALUE, end, meter);
    if ((readFrom > 0 && start == floor && windowFrom - floor <= contextBytes)
        || (readTo < length && end == ceiling && ceiling - windowTo <= contextBytes)) {
      return false;
    }
    while (start <= end) {
      int valueEnd = several ? nextSeparator(bytes, start, end) : end;
      passage.value(bytes, start, valueEnd);
      reader.accept(passage.window(Math.max(start, windowFrom), Math.min(valueEnd, windowTo)));
      start = valueEnd + 1;
    }
    if (inText(windowTo) == length - 1) {
      block = text.head().blocks();
    }
    return true;
  }

  private static int afterSeparator(byte[] bytes, int before, int floor) {
    int at = before;
    while (at > floor && bytes[at - 1] != Utf8.SEPARATOR) {
      at--;
    }
    return at;
  }

  private static int nextSeparator(byte[] bytes, int from, int ceiling) {
    int at = from;
    while (at < ceiling && bytes[at] != Utf8.SEPARATOR) {
      at++;
    }
    return at;
  }
}
