package org.fuzzyregexp.scan.lists;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fuzzyregexp.automaton.Erasure;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.ProgramSize;
import org.fuzzyregexp.automaton.RunCases;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Cover;
import org.fuzzyregexp.scan.SymbolBlock;
import org.fuzzyregexp.scan.lists.KeyTable.KeySpelling;
import org.fuzzyregexp.text.CodePointSet;

/**
 * The pieces of many programs, as keys in hash tables. Every match of a member that it {@link
 * #covers} holds one of the member's keys, with neighbours that do not refute it. Immutable.
 */
final class PieceScreen {
  /** A slot or a cut while the screen is being built. */
  private static final int BYTES_PER_SLOT = 128;

  /**
   * Looking into a key that was found takes about as long as a pass takes for so many positions.
   */
  private static final int POSITIONS_PER_KEY_FOUND = 8;

  private final Erasure erasure;
  private final SymbolCodes codes;
  final List<KeyFilter> filters;
  private final BitSet covered = new BitSet();

  PieceScreen(List<Program> members, Meter meter) {
    List<Cutting> cuttings = new ArrayList<>();
    Set<CodePointSet> sets = new LinkedHashSet<>();
    long scratch = SharedParts.BYTES;
    meter.reserve(scratch);
    erasure = Erasure.sharedBy(members);
    for (int member = 0; member < members.size(); member++) {
      List<Cutting> own = new ArrayList<>();
      for (Program program : casesOf(members.get(member))) {
        long bytes = bytesToCut(program);
        meter.reserve(bytes);
        scratch += bytes;
        own.addAll(Cutting.of(erasure.applyTo(program), member, meter));
      }
      if (own.stream().noneMatch(cutting -> cutting.cuts.isEmpty())) {
        covered.set(member);
        cuttings.addAll(own);
      }
    }
    cuttings.forEach(cutting -> cutting.addSetsTo(sets));
    codes = new SymbolCodes(sets, meter);
    Map<CodePointSet, int[]> codesOfSets = new HashMap<>();
    sets.forEach(set -> codesOfSets.put(set, codes.of(set)));
    Map<Integer, List<KeySpelling>> keysByLength = new TreeMap<>(Comparator.reverseOrder());
    int longest = longestKey(cuttings, codesOfSets.values());
    SharedParts shared = new SharedParts(longest);
    cuttings.forEach(cutting -> cutting.cuts.forEach(piece -> shared.add(piece, meter)));
    cuttings.forEach(cutting -> cutting.addKeysTo(keysByLength, longest, shared, codesOfSets));
    List<KeyTable> tables =
        keysByLength.entrySet().stream()
            .map(keys -> new KeyTable(keys.getKey(), keys.getValue()))
            .toList();
    filters = filtersFor(tables, codes.all(), meter);
    meter.release(scratch);
  }

  /**
   * Programs that have all of a member's matches between them. A long run of inserts moves a key's
   * neighbours out of sight, so the matches with such runs get keys of their own, which are longer.
   */
  private static List<Program> casesOf(Program member) {
    boolean driftsFar = member.costs().mostInserts(member.budget()) > Neighbours.MOST_DRIFT;
    RunCases cases = driftsFar ? RunCases.of(member) : null;
    return cases == null ? List.of(member) : List.of(cases.withSingles(), cases.withFreeRuns());
  }

  /** Cheap steps and runs may take programs of their own to cut. */
  private static long bytesToCut(Program program) {
    boolean derives =
        program.has(Feature.PAIRS) || program.has(Feature.WEIGHTS) || program.has(Feature.GAPS);
    return (long) BYTES_PER_SLOT * program.automaton().size()
        + (derives ? ProgramSize.bytesOfStates(program.pattern()) : 0);
  }

  private static List<KeyFilter> filtersFor(
      List<KeyTable> longestFirst, int[] allCodes, Meter meter) {
    List<KeyFilter> filters = new ArrayList<>();
    for (int first = 0, end; first < longestFirst.size(); first = end) {
      end = first + 1;
      if (end < longestFirst.size()
          && KeyFilter.serves(longestFirst.get(first), longestFirst.get(end), allCodes)) {
        meter.reserve(KeyFilter.MOST_BYTES_FOR_PADDING);
        end++;
      }
      filters.add(new KeyFilter(longestFirst.subList(first, end), allCodes));
    }
    return filters;
  }

  /**
   * Each length of keys costs a pass over the text, so keys are cut to the shortest length at which
   * few positions have one.
   */
  private static int longestKey(List<Cutting> cuttings, Collection<int[]> codesOfSets) {
    long letters =
        codesOfSets.stream().filter(its -> its.length == 1).map(its -> its[0]).distinct().count();
    double keys = cuttings.stream().mapToInt(Cutting::weight).sum();
    double length =
        Math.log(POSITIONS_PER_KEY_FOUND * keys)
            / Math.log((double) Math.max(2, Math.min(letters, Cover.LETTERS_OF_PROSE)));
    return (int) Math.max(1, Math.min(KeyTable.LONGEST_KEY, Math.ceil(length)));
  }

  /**
   * A text symbol's code, or {@link SymbolBlock#ERASED} if keys are sought as if it were absent.
   */
  int codeOf(int symbol) {
    return erasure.symbols().contains(symbol) ? SymbolBlock.ERASED : codes.of(symbol);
  }

  /** False for a member that has no pieces, and so may match anywhere. */
  boolean covers(int member) {
    return covered.get(member);
  }
}
