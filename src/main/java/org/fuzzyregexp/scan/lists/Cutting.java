package org.fuzzyregexp.scan.lists;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Cover;
import org.fuzzyregexp.piece.Cover.Cut;
import org.fuzzyregexp.piece.Slot;
import org.fuzzyregexp.scan.lists.KeyTable.KeySpelling;
import org.fuzzyregexp.scan.lists.KeyTable.Leeway;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/** One member's pieces, on their way to becoming keys. */
final class Cutting {
  private static final int LARGEST_CLASS = 64;

  /** Pieces are longer than keys, so that a key can be the rarest part of one. */
  private static final int LONGEST_PIECE = 24;

  /** A key gives up symbols until its classes and look-alikes have no more spellings than this. */
  private static final int MOST_SPELLINGS = 32;

  /** A key as a record, in a list and in its table. */
  private static final int BYTES_PER_KEY = 112;

  /** Both sides of a key, which its spellings share. */
  private static final int BYTES_OF_NEIGHBOURS = 2 * (16 + Neighbours.SIDE_BYTES);

  private static final int[] NO_CODES = {};

  private static final byte[] NO_NEIGHBOURS = new byte[Neighbours.SIDE_BYTES];

  /** Where the budget pays for a swap in fewer symbols than this, swaps make pieces too short. */
  private static final int FEWEST_SYMBOLS_PER_SWAP = 6;

  /** A key without neighbours to refute it causes as much work as so many others. */
  private static final int WEIGHT_OF_BARE_KEY = 16;

  private final Program program;
  private final int member;
  private final Meter meter;
  private final Charges charges;
  final List<Cut> cuts;

  /** The swaps that its keys are spelled with, and that therefore break no piece. */
  private final int spelledSwaps;

  /** What is left of the budget for the edits that its keys are not spelled with. */
  private final double budgetForEdits;

  /** The pieces are those of {@code charged}, which lacks the spelled swaps. */
  private Cutting(Program program, Program charged, int spelledSwaps, int member, Meter meter) {
    this.program = program;
    this.member = member;
    this.meter = meter;
    this.spelledSwaps = spelledSwaps;
    this.budgetForEdits = charged.budget();
    this.charges = new Charges(charged, meter);
    this.cuts =
        Cover.cuts(charged, charges, 1, LONGEST_PIECE, LARGEST_CLASS, meter).stream()
            .map(cut -> Spacers.addedTo(cut, charged, charges, LARGEST_CLASS))
            .toList();
  }

  /**
   * One cutting, or two that have all matches between them. A match with a cheap swap has less of
   * the budget for other edits, so the keys that are spelled with swaps may be fewer and longer.
   */
  static List<Cutting> of(Program program, int member, Meter meter) {
    int swaps = spelledSwaps(program, meter);
    if (swaps == 0) {
      return List.of(new Cutting(program, program, 0, member, meter));
    }
    Costs costs = program.costs();
    Program unswapped = program.withCosts(costs.toBuilder().transpose(Costs.NEVER).build());
    Program rest = unswapped.withBudget(Math.max(0, program.budget() - costs.transpose()));
    Cutting without = new Cutting(unswapped, unswapped, 0, member, meter);
    Cutting with = new Cutting(program, rest, swaps, member, meter);
    return with.cuts.size() < without.cuts.size()
        ? List.of(without, with)
        : List.of(new Cutting(program, unswapped, swaps, member, meter));
  }

  /**
   * Cheap swaps would call for many short pieces, so the keys are spelled with them instead. That
   * takes a plain row of small classes, where the slots on either side of each key are known.
   */
  private static int spelledSwaps(Program program, Meter meter) {
    double swap = program.costs().transpose();
    if (swap >= program.costs().ordinaryEdit()) {
      return 0;
    }
    Charges charges = new Charges(program, meter);
    for (Node item : program.root().items()) {
      if (!(item instanceof Node.Assertion
          || (item instanceof Node.Symbol symbol
              && charges.accepts(Slot.of(symbol)).size() <= LARGEST_CLASS))) {
        return 0;
      }
    }
    double swaps = Math.floor((program.budget() + 2 * Costs.TOLERANCE) / swap);
    return program.root().shortest() < FEWEST_SYMBOLS_PER_SWAP * (swaps + 1)
        ? (int) Math.min(swaps, KeyTable.LONGEST_KEY)
        : 0;
  }

  /** How much its keys count when their length is chosen. */
  int weight() {
    return cuts.size() * (drift() <= Neighbours.MOST_DRIFT ? 1 : WEIGHT_OF_BARE_KEY);
  }

  /** Adds what the slots of the pieces and their neighbours accept. */
  void addSetsTo(Set<CodePointSet> sets) {
    for (Cut cut : cuts) {
      int end = Math.min(cut.run().size(), cut.end() + Neighbours.MOST);
      meter.spend(256);
      for (int at = Math.max(0, cut.start() - Neighbours.MOST); at < end; at++) {
        CodePointSet accepted = charges.accepts(cut.run().get(at));
        if (accepted.size() <= LARGEST_CLASS) {
          sets.add(accepted);
        }
      }
    }
  }

  void addKeysTo(
      Map<Integer, List<KeySpelling>> keysByLength,
      int longest,
      SharedParts shared,
      Map<CodePointSet, int[]> codesOfSets) {
    int drift = drift();
    for (Cut piece : cuts) {
      Cut key = keyOf(piece, longest, shared, codesOfSets);
      List<Slot> known = new ArrayList<>();
      byte[] before = NO_NEIGHBOURS;
      byte[] after = NO_NEIGHBOURS;
      if (drift <= Neighbours.MOST_DRIFT) {
        before = neighbours(key.run(), key.start() - 1, -1, codesOfSets, known);
        after = neighbours(key.run(), key.end(), 1, codesOfSets, known);
      }
      Leeway leeway =
          known.isEmpty() ? new Leeway(0, 0, KeyTable.UNCOUNTED, false) : leeway(known, drift);
      List<KeySpelling> keys =
          keysByLength.computeIfAbsent(key.end() - key.start(), length -> new ArrayList<>());
      long[] spellings = spellings(key, codesOfSets).packed();
      meter.reserve(BYTES_OF_NEIGHBOURS + (long) BYTES_PER_KEY * spellings.length);
      meter.spend(256 + 16L * spellings.length);
      for (long spelling : spellings) {
        keys.add(new KeySpelling(spelling, before, after, leeway, member));
      }
    }
  }

  private int[] codesAt(List<Slot> run, int at, Map<CodePointSet, int[]> codesOfSets) {
    return codesOfSets.getOrDefault(charges.accepts(run.get(at)), NO_CODES);
  }

  /** The longest part of a piece that has few spellings, and of those the one that seems rarest. */
  private Cut keyOf(
      Cut piece, int longest, SharedParts shared, Map<CodePointSet, int[]> codesOfSets) {
    for (int length = Math.min(longest, piece.end() - piece.start()); ; length--) {
      Cut best = null;
      long rarest = Long.MAX_VALUE;
      for (int start = piece.start(); start + length <= piece.end() && rarest > 1; start++) {
        Cut part = new Cut(piece.run(), start, start + length);
        long spellings = spellings(part, codesOfSets).count();
        meter.spend(8L * length * (1 + 8 * spelledSwaps));
        if ((spellings <= MOST_SPELLINGS || length == 1)
            && spellings * shared.countOf(part) < rarest) {
          rarest = spellings * shared.countOf(part);
          best = part;
        }
      }
      if (best != null) {
        return best;
      }
    }
  }

  private Spellings spellings(Cut key, Map<CodePointSet, int[]> codesOfSets) {
    int[][] codes = new int[key.end() - key.start() + 2][];
    for (int i = 0, at = key.start() - 1; i < codes.length; i++, at++) {
      codes[i] = at < 0 || at == key.run().size() ? NO_CODES : codesAt(key.run(), at, codesOfSets);
    }
    return new Spellings(codes, spelledSwaps);
  }

  /**
   * Gives the codes of the slots on one side of a key, the nearest first, and lists the slots that
   * have just one code. It stops where the distance from the key is no longer known.
   */
  private byte[] neighbours(
      List<Slot> run, int nearest, int step, Map<CodePointSet, int[]> codes, List<Slot> known) {
    byte[] side = new byte[Neighbours.SIDE_BYTES];
    for (int i = 0, at = nearest;
        i < Neighbours.MOST && at >= 0 && at < run.size();
        i++, at += step) {
      if (run.get(at).isUnknown()) {
        break;
      }
      int[] choices = codesAt(run, at, codes);
      if (choices.length == 1) {
        side[i] = (byte) choices[0];
        known.add(run.get(at));
      }
    }
    return side;
  }

  /** How far the edits of a match can move a symbol. A swap moves it by one more. */
  private int drift() {
    Costs costs = program.costs();
    long drift = shift(program.budget());
    if (program.affords(costs.transpose())) {
      drift = Math.max(drift, 1L + shift(Math.max(0, program.budget() - costs.transpose())));
    }
    return (int) Math.min(drift, Integer.MAX_VALUE);
  }

  private int shift(double budget) {
    return Math.max(program.costs().mostInserts(budget), program.costs().mostDeletes(budget));
  }

  /** How far a match can get from these neighbours of a key. */
  private Leeway leeway(List<Slot> known, int drift) {
    double cheapest = Costs.NEVER;
    for (Slot slot : known) {
      cheapest = Math.min(cheapest, charges.charge(List.of(slot), false, Costs.NEVER));
    }
    Costs costs = program.costs();
    int deletes = costs.mostDeletes(program.budget());
    double cheapestMiss = Math.min(cheapest, leastPerStep(costs.deleteGap(), deletes));
    int misses =
        (int) Math.min(known.size(), (budgetForEdits + 2 * Costs.TOLERANCE) / cheapestMiss);

    double anyEdit = Math.min(cheapestMiss, costs.ordinaryEditOrSwap());
    anyEdit =
        Math.min(anyEdit, leastPerStep(costs.insertGap(), costs.mostInserts(program.budget())));
    for (Costs.Pair pair : costs.pairs()) {
      anyEdit = pair.isInsert() || pair.isDelete() ? Math.min(anyEdit, pair.cost()) : anyEdit;
    }
    double edits = (program.budget() + 2 * Costs.TOLERANCE) / anyEdit;
    // Without drift the misses are the edits.
    boolean counts = drift > 0 && edits < Neighbours.MOST_DRIFT + 1;
    return new Leeway(
        drift,
        misses,
        counts ? (int) edits : KeyTable.UNCOUNTED,
        program.affords(costs.transpose()));
  }

  private static double leastPerStep(@Nullable Gap gap, int longest) {
    return gap == null ? Costs.NEVER : gap.leastPerStep(longest);
  }
}
