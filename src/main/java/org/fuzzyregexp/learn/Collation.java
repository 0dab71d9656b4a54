package org.fuzzyregexp.learn;

import java.util.Arrays;
import org.fuzzyregexp.limit.IntPair;
import org.fuzzyregexp.limit.Meter;

/**
 * A scanned text laid against its truth, as a row of steps. A step pairs a symbol of each, or has a
 * symbol of only one. Short texts get a cheapest alignment. Long ones are first cut at {@link
 * Landmarks}, so time and memory stay nearly linear.
 */
final class Collation {
  /** In place of the symbol that a step lacks. */
  static final int NONE = -1;

  /** The longest side of a table. Its cells fit a short. */
  private static final int LONGEST_TABULATED = 400;

  /** A string that recurs in a book may be a landmark in a paragraph, so parts are cut again. */
  private static final int MOST_CUTS = 4;

  private final int[] truthSymbols;
  private final int[] textSymbols;
  private final Meter meter;
  private int steps;
  private int matches;

  /** The caller reserves {@link #bytes} for it. */
  Collation(int[] truth, int[] text, Meter meter) {
    this.truthSymbols = new int[truth.length + text.length];
    this.textSymbols = new int[truthSymbols.length];
    this.meter = meter;
    align(truth, text, MOST_CUTS);
  }

  /** The most that collating texts of so many symbols in all holds, landmarks aside. */
  static long bytes(long symbols) {
    long table = (LONGEST_TABULATED + 1L) * (LONGEST_TABULATED + 1) * Short.BYTES;
    return table + (3L + MOST_CUTS) * Integer.BYTES * symbols;
  }

  int steps() {
    return steps;
  }

  int matches() {
    return matches;
  }

  int truth(int step) {
    return truthSymbols[step];
  }

  int text(int step) {
    return textSymbols[step];
  }

  boolean isEdit(int step) {
    return truthSymbols[step] != textSymbols[step];
  }

  private void align(int[] truth, int[] text, int cutsLeft) {
    if (Math.max(truth.length, text.length) <= LONGEST_TABULATED) {
      alignByTable(truth, text);
      return;
    }
    long[] landmarks = cutsLeft == 0 ? new long[0] : Landmarks.of(truth, text, meter);
    if (landmarks.length == 0) {
      alignInEqualParts(truth, text);
      return;
    }
    int inTruth = 0;
    int inText = 0;
    for (long landmark : landmarks) {
      int nextInTruth = IntPair.first(landmark);
      int nextInText = IntPair.second(landmark);
      if (nextInTruth >= inTruth && nextInText >= inText) {
        align(
            Arrays.copyOfRange(truth, inTruth, nextInTruth),
            Arrays.copyOfRange(text, inText, nextInText),
            cutsLeft - 1);
        inTruth = nextInTruth;
        inText = nextInText;
        while (inTruth < nextInTruth + Landmarks.LENGTH) {
          add(truth[inTruth++], text[inText++]);
        }
      }
    }
    align(
        Arrays.copyOfRange(truth, inTruth, truth.length),
        Arrays.copyOfRange(text, inText, text.length),
        cutsLeft - 1);
  }

  /** With nothing to go by, as in a table that repeats itself, the texts are taken to keep pace. */
  private void alignInEqualParts(int[] truth, int[] text) {
    int parts = Math.max(truth.length, text.length) / (LONGEST_TABULATED - 1) + 1;
    for (int part = 0; part < parts; part++) {
      alignByTable(part(truth, part, parts), part(text, part, parts));
    }
  }

  private static int[] part(int[] symbols, int part, int parts) {
    long length = symbols.length;
    return Arrays.copyOfRange(
        symbols, (int) (length * part / parts), (int) (length * (part + 1) / parts));
  }

  /** A cell holds the edits between the rest of each text, so the steps come out in order. */
  private void alignByTable(int[] truth, int[] text) {
    int width = text.length + 1;
    short[] edits = new short[(truth.length + 1) * width];
    meter.spend(edits.length);
    for (int i = truth.length; i >= 0; i--) {
      for (int j = text.length; j >= 0; j--) {
        int cell = i * width + j;
        int least = truth.length - i + text.length - j;
        if (i < truth.length && j < text.length) {
          int paired = edits[cell + width + 1] + (truth[i] == text[j] ? 0 : 1);
          least = Math.min(paired, Math.min(edits[cell + width], edits[cell + 1]) + 1);
        }
        edits[cell] = (short) least;
      }
    }
    for (int i = 0, j = 0; i < truth.length || j < text.length; ) {
      int cell = i * width + j;
      boolean both = i < truth.length && j < text.length;
      if (both && edits[cell] == edits[cell + width + 1] + (truth[i] == text[j] ? 0 : 1)) {
        add(truth[i++], text[j++]);
      } else if (i < truth.length && edits[cell] == edits[cell + width] + 1) {
        add(truth[i++], NONE);
      } else {
        add(NONE, text[j++]);
      }
    }
  }

  private void add(int truth, int text) {
    truthSymbols[steps] = truth;
    textSymbols[steps++] = text;
    matches += truth == text ? 1 : 0;
  }
}
