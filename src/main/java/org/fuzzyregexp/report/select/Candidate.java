package org.fuzzyregexp.report.select;

import java.util.Comparator;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.report.ReportOptions.Select;

/**
 * A match with all that its rank depends on.
 *
 * @param length in code points
 */
public record Candidate(int start, int end, int length, double cost, Grade grade) {
  /** The order of a {@code select}, best first. */
  static Comparator<Candidate> ranking(Select select) {
    return (first, second) -> {
      double saved = first.cost - second.cost;
      int cheapest = Math.abs(saved) <= Costs.TOLERANCE ? 0 : Double.compare(saved, 0);
      int grade = first.grade.compareTo(second.grade);
      int longest = second.length - first.length;
      int leftmost = first.start - second.start;
      return switch (select) {
        case BEST -> firstDifference(cheapest, grade, longest, leftmost);
        case SHORTEST -> firstDifference(cheapest, grade, -longest, leftmost);
        case LONGEST -> firstDifference(grade, longest, cheapest, leftmost);
        case LEFTMOST -> firstDifference(grade, leftmost, cheapest, longest);
      };
    };
  }

  private static int firstDifference(int first, int second, int third, int fourth) {
    return first != 0 ? first : second != 0 ? second : third != 0 ? third : fourth;
  }
}
