package org.fuzzyregexp.scan.chain;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.SymbolBlock;
import org.fuzzyregexp.text.CodePointSet;

/** Turns sets and text into the classes of an alphabet, while a scanner is set up. */
final class Classes {
  private final Alphabet alphabet;
  private final Meter meter;
  private final Map<CodePointSet, int[]> bySet = new HashMap<>();

  Classes(Alphabet alphabet, Meter meter) {
    this.alphabet = alphabet;
    this.meter = meter;
  }

  /** The classes that a set is made of. Do not change the array. */
  int[] in(CodePointSet set) {
    int[] classes = bySet.get(set);
    if (classes == null) {
      meter.spend(Math.min(set.size(), alphabet.size()));
      classes = alphabet.classesIn(set);
      bySet.put(set, classes);
    }
    meter.spend(1 + classes.length);
    return classes;
  }

  /** A block whose numbers are the classes. */
  SymbolBlock newBlock(CodePointSet erased) {
    meter.reserve((long) Integer.BYTES * alphabet.size());
    int[] kept = IntStream.range(0, alphabet.size()).toArray();
    for (int symbolClass : in(erased)) {
      kept[symbolClass] = SymbolBlock.ERASED;
    }
    return new SymbolBlock(symbol -> kept[alphabet.classOf(symbol)], meter);
  }
}
