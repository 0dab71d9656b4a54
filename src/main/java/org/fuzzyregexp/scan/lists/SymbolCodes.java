package org.fuzzyregexp.scan.lists;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Gives each symbol a code from 1 to 127, so that eight symbols fit a long and can be compared at
 * once. Any assignment is sound, since a shared code only lets more text through. This one gives
 * one code to symbols that no pattern tells apart, such as T and U in DNA.
 */
final class SymbolCodes {
  /** For the symbols that no pattern names. */
  static final byte OTHER = 127;

  /** The codes by symbol, for all of ASCII at least. */
  private final byte[] table;

  private final int highestCode;

  /** Takes the distinct sets of symbols that the patterns' slots accept. */
  SymbolCodes(Collection<CodePointSet> sets, Meter meter) {
    boolean folds = sets.stream().anyMatch(SymbolCodes::hasTwoCasesOfALetter);
    // Symbols that are in the same sets get the same signature.
    Map<Integer, Long> signatures = new TreeMap<>();
    long ofSet = 1;
    int highest = Byte.MAX_VALUE;
    for (CodePointSet set : sets) {
      ofSet = ofSet * 0x9E3779B97F4A7C15L + 1;
      CodePointSet members = folds ? CaseFolding.close(set) : set;
      meter.spend(32L * members.size());
      for (int symbol : members.stream().toArray()) {
        signatures.merge(symbol, ofSet, Long::sum);
        highest = Math.max(highest, symbol);
      }
    }
    meter.reserve(highest + 1L);
    table = new byte[highest + 1];
    Arrays.fill(table, OTHER);
    Map<Long, Integer> numbers = new HashMap<>();
    signatures.forEach(
        (symbol, signature) -> {
          int number = numbers.computeIfAbsent(signature, unused -> numbers.size());
          table[symbol] = (byte) (1 + number % (OTHER - 1));
        });
    highestCode = Math.min(numbers.size(), OTHER - 1);
  }

  private static boolean hasTwoCasesOfALetter(CodePointSet set) {
    return set.stream().map(CaseFolding::fold).distinct().count() < set.size();
  }

  byte of(int symbol) {
    return symbol < table.length ? table[symbol] : OTHER;
  }

  /** Each code that some symbol has. */
  int[] all() {
    return IntStream.concat(IntStream.rangeClosed(1, highestCode), IntStream.of(OTHER)).toArray();
  }

  /** The distinct codes of a small set's members. */
  int[] of(CodePointSet set) {
    return set.stream().map(this::of).distinct().toArray();
  }
}
