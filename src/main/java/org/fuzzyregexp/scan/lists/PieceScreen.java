package org.fuzzyregexp.scan.lists;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Cover;
import org.fuzzyregexp.piece.Cover.Cut;
import org.fuzzyregexp.piece.Slot;
import org.fuzzyregexp.scan.lists.KeyTable.KeySpelling;
import org.fuzzyregexp.scan.lists.KeyTable.Leeway;
import org.fuzzyregexp.text.CodePointSet;

/**
 * The pieces of many programs, as keys in hash tables. Every match of a member that it {@link
 * #covers} holds one of the member's keys, with neighbours that do not refute it. Immutable.
 */
final class PieceScreen {
  private static final int LARGEST_CLASS = 64;

  /** Pieces are longer than keys, so that a key can be the rarest part of one. */
  private static final int LONGEST_PIECE = 24;

  /** A key gives up symbols until its classes and look-alikes have no more spellings than this. */
  private static final int MOST_SPELLINGS = 32;

  /** A key as a record, in a list and in its table. */
  private static final int BYTES_PER_KEY = 112;

  /** Both sides of a key, which its spellings share. */
  private static final int BYTES_OF_NEIGHBOURS = 2 * (16 + Neighbours.SIDE_BYTES);

  /** A slot or a cut while the screen is being built. */
  private static final int BYTES_PER_SLOT = 128;

  /**
   * Looking into a key that was found takes about as long as a pass takes for so many positions.
   */
  private static final int POSITIONS_PER_KEY_FOUND = 8;

  private static final int[] ANY_CODE = {};
  private static final byte[] NO_NEIGHBOURS = new byte[Neighbours.SIDE_BYTES];

  final SymbolCodes codes;
  final List<KeyTable> tables;
  private final BitSet covered = new BitSet();

  PieceScreen(List<Program> members, Meter meter) {
    List<Cutting> cuttings = new ArrayList<>();
    Set<CodePointSet> sets = new LinkedHashSet<>();
    long scratch = SharedParts.BYTES;
    meter.reserve(scratch);
    for (Program program : members) {
      long bytes = (long) BYTES_PER_SLOT * program.automaton().size();
      meter.reserve(bytes);
      scratch += bytes;
      Cutting cutting = new Cutting(program, cuttings.size(), meter);
      cutting.addSetsTo(sets);
      covered.set(cuttings.size(), !cutting.cuts.isEmpty());
      cuttings.add(cutting);
    }
    codes = new SymbolCodes(sets, meter);
    Map<CodePointSet, int[]> codesOfSets = new HashMap<>();
    sets.forEach(set -> codesOfSets.put(set, codes.of(set)));
    Map<Integer, List<KeySpelling>> keysByLength = new TreeMap<>();
    int longest = longestKey(cuttings, codesOfSets.values());
    SharedParts shared = new SharedParts(longest);
    cuttings.forEach(cutting -> cutting.cuts.forEach(piece -> shared.add(piece, meter)));
    cuttings.forEach(cutting -> cutting.addKeysTo(keysByLength, longest, shared, codesOfSets));
    tables =
        keysByLength.entrySet().stream()
            .map(keys -> new KeyTable(keys.getKey(), keys.getValue()))
            .toList();
    meter.release(scratch);
  }

  /**
   * Each length of keys costs a pass over the text, so keys are cut to the shortest length at which
   * few positions have one.
   */
  private static int longestKey(List<Cutting> cuttings, Collection<int[]> codesOfSets) {
    long letters =
        codesOfSets.stream().filter(its -> its.length == 1).map(its -> its[0]).distinct().count();
    double keys = cuttings.stream().mapToInt(cutting -> cutting.cuts.size()).sum();
    double length =
        Math.log(POSITIONS_PER_KEY_FOUND * keys)
            / Math.log((double) Math.max(2, Math.min(letters, Cover.LETTERS_OF_PROSE)));
    return (int) Math.max(1, Math.min(KeyTable.LONGEST_KEY, Math.ceil(length)));
  }

  /** False for a member that has no pieces, and so may match anywhere. */
  boolean covers(int member) {
    return covered.get(member);
  }

  /** One member's pieces, on their way to becoming keys. */
  private static final class Cutting {
    private final Program program;
    private final int member;
    private final Meter meter;
    private final Charges charges;
    private final List<Cut> cuts;

    Cutting(Program program, int member, Meter meter) {
      this.program = program;
      this.member = member;
      this.meter = meter;
      this.charges = new Charges(program, meter);
      this.cuts =
          Cover.cuts(program, charges, 1, LONGEST_PIECE, LARGEST_CLASS, meter).stream()
              .map(cut -> Spacers.addedTo(cut, program, charges, LARGEST_CLASS))
              .toList();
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
        long[] spellings = spellings(key, codesOfSets);
        meter.reserve(BYTES_OF_NEIGHBOURS + (long) BYTES_PER_KEY * spellings.length);
        meter.spend(256 + 16L * spellings.length);
        for (long spelling : spellings) {
          keys.add(new KeySpelling(spelling, before, after, leeway, member));
        }
      }
    }

    private int[] codesAt(List<Slot> run, int at, Map<CodePointSet, int[]> codesOfSets) {
      return codesOfSets.getOrDefault(charges.accepts(run.get(at)), ANY_CODE);
    }

    /**
     * The longest part of a piece that has few spellings, and of those the one that seems rarest.
     */
    private Cut keyOf(
        Cut piece, int longest, SharedParts shared, Map<CodePointSet, int[]> codesOfSets) {
      for (int length = Math.min(longest, piece.end() - piece.start()); ; length--) {
        Cut best = null;
        long rarest = Long.MAX_VALUE;
        for (int start = piece.start(); start + length <= piece.end() && rarest > 1; start++) {
          Cut part = new Cut(piece.run(), start, start + length);
          long spellings = 1;
          for (int at = start; at < start + length; at++) {
            spellings *= codesAt(piece.run(), at, codesOfSets).length;
          }
          meter.spend(8L * length);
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

    private long[] spellings(Cut key, Map<CodePointSet, int[]> codesOfSets) {
      long[] spellings = {0};
      for (int at = key.end() - 1; at >= key.start(); at--) {
        int[] choices = codesAt(key.run(), at, codesOfSets);
        long[] longer = new long[spellings.length * choices.length];
        for (int i = 0; i < longer.length; i++) {
          longer[i] = (spellings[i / choices.length] << Byte.SIZE) | choices[i % choices.length];
        }
        spellings = longer;
      }
      return spellings;
    }

    /**
     * Gives the codes of the slots on one side of a key, the nearest first, and lists the slots
     * that have just one code. It stops where the distance from the key is no longer known.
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
      double singly = (program.budget() + 2 * Costs.TOLERANCE) / cheapest;
      double inRuns = costs.deleteGap() == null ? 0 : costs.mostDeletes(program.budget());
      int misses = (int) Math.min(known.size(), singly + inRuns);

      double anyEdit = Math.min(cheapest, Math.min(charges.ordinaryEdit(), costs.transpose()));
      for (Costs.Pair pair : costs.pairs()) {
        anyEdit = pair.isInsert() || pair.isDelete() ? Math.min(anyEdit, pair.cost()) : anyEdit;
      }
      double edits = (program.budget() + 2 * Costs.TOLERANCE) / anyEdit;
      // Without drift the misses are the edits, and a gap makes many edits for the price of one.
      boolean counts = drift > 0 && !costs.hasGaps() && edits < Neighbours.MOST_DRIFT + 1;
      return new Leeway(
          drift,
          misses,
          counts ? (int) edits : KeyTable.UNCOUNTED,
          program.affords(costs.transpose()));
    }
  }
}
