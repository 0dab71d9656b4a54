package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/**
 * The replacements of one pass, which lead from an offset of its output to one of its input, in
 * bytes or UTF-16 units. One unit for another needs no entry. Any other replacement takes about
 * three bytes: its distance from the last one, its old length and its new length, as
 * variable-length numbers.
 */
final class OffsetMap {
  private static final int ENTRIES_PER_CHECKPOINT = 16;
  private static final int LONGEST_ENTRY = 15;

  private final boolean inBytes;
  private final Meter meter;
  private byte[] entries = {};
  private int size;
  private int count;

  /** Triples from which to decode: the offsets in the output, in the input and in the entries. */
  private int[] checkpoints = {};

  /** Where the last entry ends, and how much has been copied since. */
  private int inputEnd;

  private int outputEnd;
  private int distance;

  OffsetMap(boolean inBytes, Meter meter) {
    this.inBytes = inBytes;
    this.meter = meter;
  }

  /** The length of a piece of text in this map's units. */
  int length(byte[] bytes, int from, int to) {
    return inBytes ? to - from : Utf8.utf16Length(bytes, from, to);
  }

  /** Notes that so many units were copied, and then a piece was replaced. */
  void add(int copied, int oldLength, int newLength) {
    distance += copied;
    if (oldLength == 1 && newLength == 1) {
      distance++;
      return;
    }
    if (count % ENTRIES_PER_CHECKPOINT == 0) {
      addCheckpoint();
    }
    if (size + LONGEST_ENTRY > entries.length) {
      meter.reserve(entries.length + LONGEST_ENTRY);
      entries = Arrays.copyOf(entries, 2 * entries.length + LONGEST_ENTRY);
    }
    write(distance);
    write(oldLength);
    write(newLength);
    inputEnd += distance + oldLength;
    outputEnd += distance + newLength;
    distance = 0;
    count++;
  }

  private void addCheckpoint() {
    int at = 3 * (count / ENTRIES_PER_CHECKPOINT);
    if (at == checkpoints.length) {
      meter.reserve((at + 3L) * Integer.BYTES);
      checkpoints = Arrays.copyOf(checkpoints, 2 * at + 3);
    }
    checkpoints[at] = outputEnd;
    checkpoints[at + 1] = inputEnd;
    checkpoints[at + 2] = size;
  }

  private void write(int number) {
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      entries[size++] = (byte) (rest | 0x80);
    }
    entries[size++] = (byte) rest;
  }

  /** The start of the input that the output's unit at an offset came from. */
  int startOf(int offset) {
    Replacement entry = firstEndingAfter(offset, false);
    return entry.inputStart - Math.max(0, entry.outputStart - offset);
  }

  /** The end of the input that the output's unit before an offset came from. */
  int endOf(int offset) {
    if (offset == 0) {
      return 0;
    }
    Replacement entry = firstEndingAfter(offset - 1, false);
    return offset > entry.outputStart
        ? entry.inputEnd
        : entry.inputStart - (entry.outputStart - offset);
  }

  /**
   * The first replacement that ends after an offset of the input or the output. Past the last real
   * one, it is an empty one that lies after the offset.
   */
  Replacement firstEndingAfter(int offset, boolean ofInput) {
    int low = 0;
    int high = (count - 1) / ENTRIES_PER_CHECKPOINT;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (checkpoints[3 * middle + (ofInput ? 1 : 0)] <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    Replacement entry = new Replacement();
    if (count > 0) {
      entry.outputEnd = checkpoints[3 * low];
      entry.inputEnd = checkpoints[3 * low + 1];
      entry.next = checkpoints[3 * low + 2];
    }
    for (int end; (end = ofInput ? entry.inputEnd : entry.outputEnd) <= offset; ) {
      if (entry.next < size) {
        entry.advance(entry.read(), entry.read(), entry.read());
      } else {
        entry.advance(offset + 1 - end, 0, 0);
      }
    }
    return entry;
  }

  long bytesUsed() {
    return entries.length + (long) checkpoints.length * Integer.BYTES;
  }

  /** One replacement, decoded. */
  final class Replacement {
    int inputStart;
    int inputEnd;
    private int outputStart;
    private int outputEnd;
    private int next;

    private void advance(int copied, int oldLength, int newLength) {
      inputStart = inputEnd + copied;
      inputEnd = inputStart + oldLength;
      outputStart = outputEnd + copied;
      outputEnd = outputStart + newLength;
    }

    private int read() {
      int number = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = entries[next++];
        number |= (part & 0x7F) << shift;
        if (part >= 0) {
          return number;
        }
      }
    }
  }
}
