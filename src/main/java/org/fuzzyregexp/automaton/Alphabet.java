package org.fuzzyregexp.automaton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.WordParts;

/**
 * Sorts code points into classes, numbered from 0, whose members no label, price or anchor of a
 * program tells apart. Tables can then have a row for each class.
 */
public final class Alphabet {
  private static final int ASCII = 0x80;

  /** Many overlapping sets take quadratic time. Past this, each interval is a class of its own. */
  private static final int MOST_VISITS = 1 << 21;

  /** The labels and prices cut Unicode into intervals, which start here. */
  private final int[] starts;

  private final WordParts parts;

  /** By interval and then by part, the class of the symbols that are in both. */
  private final int[] classes;

  private final int[] asciiClasses = new int[ASCII];
  private final int[] representatives;
  private final long labelRanges;

  Alphabet(Automaton automaton, Costs costs) {
    Set<CodePointSet> sets = setsToTellApart(automaton, costs);
    labelRanges = sets.stream().mapToLong(CodePointSet::rangeCount).sum();
    starts = intervalStarts(sets);
    parts = Context.partsSeenBy(automaton.anchors());
    classes = new int[starts.length * parts.count()];
    int[] byLabels = new int[starts.length];
    representatives = splitByParts(byLabels, refine(sets, byLabels));
    for (int symbol = 0, interval = 0; symbol < ASCII; symbol++) {
      interval += symbol == endOf(interval) ? 1 : 0;
      asciiClasses[symbol] = classIn(interval, symbol);
    }
  }

  /**
   * Gives a class to each part that occurs in a class by labels, and returns their lowest members.
   */
  private int[] splitByParts(int[] byLabels, int classesByLabels) {
    int[] numbers = new int[classesByLabels * parts.count()];
    Arrays.fill(numbers, -1);
    int[] lowest = new int[numbers.length];
    int count = 0;
    for (int interval = 0; interval < starts.length; interval++) {
      for (int part = 0; part < parts.count(); part++) {
        int pair = byLabels[interval] * parts.count() + part;
        int first =
            numbers[pair] < 0 ? parts.members(part).firstFrom(starts[interval]) : CodePointSet.END;
        if (first < endOf(interval)) {
          lowest[count] = first;
          numbers[pair] = count++;
        }
        classes[interval * parts.count() + part] = numbers[pair];
      }
    }
    return Arrays.copyOf(lowest, count);
  }

  private int endOf(int interval) {
    return interval + 1 < starts.length ? starts[interval + 1] : CodePointSet.END;
  }

  private int classIn(int interval, int symbol) {
    return classes[interval * parts.count() + parts.partOf(symbol)];
  }

  public int size() {
    return representatives.length;
  }

  /** Whether it has no more classes than DNA: four bases, N, and all other symbols. */
  public boolean isTiny() {
    return size() <= 6;
  }

  /** O(1) for ASCII, otherwise O(log intervals). */
  public int classOf(int symbol) {
    return symbol < ASCII ? asciiClasses[symbol] : classIn(intervalOf(symbol), symbol);
  }

  /** The classes that make up a label, or a union of labels. */
  public int[] classesIn(CodePointSet set) {
    return set.size() < size()
        ? set.stream().map(this::classOf).distinct().toArray()
        : IntStream.range(0, size()).filter(its -> set.contains(representative(its))).toArray();
  }

  /** The lowest member of a class. */
  public int representative(int symbolClass) {
    return representatives[symbolClass];
  }

  /** Whether anchors tell words from other symbols, so that the class changes nearly anywhere. */
  public boolean tellsWords() {
    return parts.count() > 1;
  }

  /**
   * The code points at which the class changes for any other reason, ascending, from 0. Do not
   * change the array.
   */
  public int[] boundaries() {
    return starts;
  }

  /** True only if the code points from first to last have one class, and always for just one. */
  public boolean isUniform(int first, int last) {
    return intervalOf(first) == intervalOf(last)
        && parts.members(parts.partOf(first)).containsRange(first, last);
  }

  /** About how much memory it holds, with the sets that it was made from. */
  long ramBytesUsed() {
    return Integer.BYTES * (2 * labelRanges + starts.length + classes.length);
  }

  private int intervalOf(int symbol) {
    int found = Arrays.binarySearch(starts, symbol);
    return found >= 0 ? found : -found - 2;
  }

  private static Set<CodePointSet> setsToTellApart(Automaton automaton, Costs costs) {
    Set<CodePointSet> sets = new LinkedHashSet<>();
    for (int state = 0; state < automaton.size(); state++) {
      if (automaton.isSymbol(state)) {
        sets.add(automaton.label(state));
      }
    }
    for (Costs.Pair pair : costs.pairs()) {
      if (!pair.isDelete()) {
        sets.add(CodePointSet.of(pair.text()));
      }
    }
    automaton.conditions().stream()
        .filter(Condition::isOneSymbol)
        .forEach(condition -> sets.add(condition.nearest()));
    if (automaton.anchors() != Context.NONE) {
      sets.add(CodePointSet.of('\n'));
      sets.add(CodePointSet.of('\r'));
    }
    return sets;
  }

  private static int[] intervalStarts(Set<CodePointSet> sets) {
    BitSet starts = new BitSet();
    starts.set(0);
    for (CodePointSet set : sets) {
      for (int range = 0; range < set.rangeCount(); range++) {
        starts.set(set.first(range));
        if (set.last(range) < Character.MAX_CODE_POINT) {
          starts.set(set.last(range) + 1);
        }
      }
    }
    return starts.stream().toArray();
  }

  /** Splits the intervals' classes by each set in turn, and returns how many there are. */
  private int refine(Set<CodePointSet> sets, int[] byLabels) {
    int[] sizes = new int[starts.length];
    int[] inside = new int[starts.length];
    int[] movedTo = new int[starts.length];
    int[] covered = new int[starts.length];
    sizes[0] = starts.length;
    int count = 1;
    long visits = 0;
    for (CodePointSet set : sets) {
      if (visits > MOST_VISITS) {
        Arrays.setAll(byLabels, interval -> interval);
        return byLabels.length;
      }
      // A set and its complement split alike, and the smaller is quicker.
      CodePointSet splitter = set.size() > Character.MAX_CODE_POINT / 2 ? set.complement() : set;
      int coveredCount = 0;
      for (int range = 0; range < splitter.rangeCount(); range++) {
        int interval = intervalOf(splitter.first(range));
        for (; interval < starts.length && starts[interval] <= splitter.last(range); interval++) {
          covered[coveredCount++] = interval;
          inside[byLabels[interval]]++;
        }
      }
      visits += coveredCount;
      for (int i = 0; i < coveredCount; i++) {
        int old = byLabels[covered[i]];
        if (inside[old] > 0) {
          movedTo[old] = inside[old] == sizes[old] ? old : count++;
          sizes[old] -= inside[old];
          sizes[movedTo[old]] += inside[old];
          inside[old] = 0;
        }
        byLabels[covered[i]] = movedTo[old];
      }
    }
    return count;
  }
}
