package org.fuzzyregexp.report.sweep;

import java.util.Set;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.PlainString;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CaseFolding;

/**
 * A lower bound on what the rest of a long plain string will cost from each state. The string is
 * cut into pieces, and each piece that occurs nowhere near the matches needs an edit. A sweep that
 * sets this much of its budget aside keeps a band as wide as the budget that the match leaves over,
 * not as the whole budget. Finding it takes time linear in the string and that stretch of text.
 */
public final class CostAhead {
  /** The bound for any other pattern, which is zero. */
  static final CostAhead NOTHING = new CostAhead(new int[0], new int[0], 0);

  /** Groups, anchors and exact parts make no alignment cheaper, so the bound holds with them. */
  public static final Set<Feature> ACCEPTS =
      Feature.union(
          Feature.STEP_COSTS,
          Set.of(Feature.CASE_FOLDING, Feature.GROUPS, Feature.ANCHORS, Feature.EXACT_PARTS),
          Set.of(Feature.GAPS, Feature.CURVED_GAPS));

  public static final int PIECE_LENGTH = 16;

  /** Below this, finding the bound costs more than it saves. */
  private static final int FEWEST_PIECES = 8;

  private static final long HASH_BASE = 0x9E3779B97F4A7C15L;

  /** How many of the first n pieces are missing, by n. */
  private final int[] missingAmongFirst;

  private final double pricePerPiece;

  /** By state, how many of the string's symbols lie at it or before it. */
  private final int[] symbolsUpTo;

  private CostAhead(int[] missingAmongFirst, int[] symbolsUpTo, double pricePerPiece) {
    this.symbolsUpTo = symbolsUpTo;
    this.missingAmongFirst = missingAmongFirst;
    this.pricePerPiece = pricePerPiece;
  }

  /** The bound for matches that end in {@code [firstEnd, lastEnd]}. */
  public static CostAhead of(Program program, String text, int firstEnd, int lastEnd, Meter meter) {
    PlainString string = program.plainString(ACCEPTS);
    if (string == null || string.symbols().length < FEWEST_PIECES * PIECE_LENGTH) {
      return NOTHING;
    }
    double price = cheapestBreak(program.costs());
    if (price == 0 || !program.affords(price)) {
      return NOTHING;
    }
    int[] symbols = string.symbols();
    PieceSet pieces = new PieceSet(symbols.length / PIECE_LENGTH);
    int[] slots = new int[symbols.length / PIECE_LENGTH];
    for (int piece = 0; piece < slots.length; piece++) {
      long hash = 0;
      for (int i = 0; i < PIECE_LENGTH; i++) {
        hash = (hash + symbols[piece * PIECE_LENGTH + i]) * HASH_BASE;
      }
      slots[piece] = pieces.add(hash);
    }
    int from = (int) Math.max(0, firstEnd - 2L * program.longestMatch());
    strikeOff(pieces, text, from, lastEnd, string.folded(), meter);
    int[] missing = new int[slots.length + 1];
    for (int piece = 0; piece < slots.length; piece++) {
      missing[piece + 1] = missing[piece] + (pieces.seen[slots[piece]] ? 0 : 1);
    }
    Automaton automaton = program.automaton();
    int[] symbolsUpTo = new int[automaton.size()];
    for (int state = 1; state < symbolsUpTo.length; state++) {
      symbolsUpTo[state] = symbolsUpTo[state - 1] + (automaton.isSymbol(state) ? 1 : 0);
    }
    return new CostAhead(missing, symbolsUpTo, price);
  }

  /** The bound for a path at a state. */
  double from(int state, boolean backward) {
    int pieces = missingAmongFirst.length - 1;
    if (pieces < 0) {
      return 0;
    }
    int symbols = Math.min(symbolsUpTo[state], pieces * PIECE_LENGTH);
    int missing =
        backward
            ? missingAmongFirst[symbols / PIECE_LENGTH]
            : missingAmongFirst[pieces]
                - missingAmongFirst[(symbols + PIECE_LENGTH - 1) / PIECE_LENGTH];
    return missing * pricePerPiece;
  }

  /** The least that breaking a piece costs. A swap can break two, a run of deletes any number. */
  private static double cheapestBreak(Costs costs) {
    return costs.deleteGap() == null ? CheapestEdit.of(costs, 2, 0).price() : 0;
  }

  /** Rolls a hash of {@link #PIECE_LENGTH} symbols over some of the text. */
  private static void strikeOff(
      PieceSet pieces, String text, int from, int to, boolean folded, Meter meter) {
    long oldestWeight = 1;
    for (int i = 0; i < PIECE_LENGTH; i++) {
      oldestWeight *= HASH_BASE;
    }
    int[] window = new int[PIECE_LENGTH];
    long hash = 0;
    for (int offset = from, read = 0; offset < to; read++) {
      int written = text.codePointAt(offset);
      offset += Character.charCount(written);
      int symbol = folded ? CaseFolding.fold(written) : written;
      hash = (hash - window[read % PIECE_LENGTH] * oldestWeight + symbol) * HASH_BASE;
      window[read % PIECE_LENGTH] = symbol;
      pieces.seen[pieces.slot(hash)] = true;
      meter.spend(1);
    }
  }

  /** Hashes in open addressing. A collision makes a missing piece seem present, which is safe. */
  private static final class PieceSet {
    /** Each is made odd, so that zero marks a free place. */
    private final long[] hashes;

    final boolean[] seen;

    PieceSet(int pieces) {
      hashes = new long[8 * Integer.highestOneBit(pieces)];
      seen = new boolean[hashes.length];
    }

    int add(long hash) {
      int slot = slot(hash);
      hashes[slot] = hash | 1;
      return slot;
    }

    /** Where the hash is, or the free place where it would go. */
    int slot(long hash) {
      int slot = (int) (hash >>> Integer.SIZE) & (hashes.length - 1);
      while (hashes[slot] != 0 && hashes[slot] != (hash | 1)) {
        slot = (slot + 1) & (hashes.length - 1);
      }
      return slot;
    }
  }
}
