package org.fuzzyregexp.lucene.plan;

/** Rough prices of the steps of a search, in nanoseconds. Only their ratios matter. */
final class Effort {
  static final double LOOKUP = 400;
  static final double OPEN_TERM = 400;
  static final double POSTING = 2.5;

  /** Advancing in postings to one given document. */
  static final double SKIP = 20;

  /** Advancing in postings with positions to a document, and to its first position. */
  static final double BLOCKS_OF_DOCUMENT = 15;

  static final double POSITION = 4;

  /** Unpacking a posting or a position, as Lucene does for many at once to get to one of them. */
  static final double DECODING = 2;

  static final int DECODED_AT_ONCE = 256;

  /** One gate of a {@link Circuit} for one document. */
  static final double GATE = 0.005;

  /** Making one gate, whether or not it is kept. */
  static final double WIRING = 10;

  private static final double DOCUMENT = 60;
  private static final double BYTE = 1;
  private static final double COPYING = 0.1;

  private Effort() {}

  static double verifying(double documentBytes) {
    return DOCUMENT + BYTE * documentBytes;
  }

  /** What a byte takes beside the usual, with copying it. A slower engine gets a sieve. */
  static double ofEngine(double nanosPerByte) {
    return Math.min(1, (nanosPerByte + COPYING) / BYTE);
  }

  /** Filtering the blocks of a document, and verifying those that pass. */
  static double siftingBlocks(double documentBytes) {
    return 8 * DOCUMENT + BYTE * documentBytes / 64;
  }

  /** Verifying one block, for which about four times as much is copied. */
  static double verifyingBlock(int blockBytes, double relativeEffort) {
    return 6 * DOCUMENT + (BYTE * relativeEffort + 3 * COPYING) * blockBytes;
  }

  /** Verifying one block of a long run. */
  static double scanningBlock(int blockBytes, double relativeEffort) {
    return 2 * DOCUMENT + BYTE * relativeEffort * blockBytes;
  }
}
