package org.fuzzyregexp.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a Markdown table a row at a time, so that a long run shows its progress. */
public final class Table {
  private final int width;

  /** Prints the title and the header. */
  public Table(String title, String... columns) {
    width = columns.length;
    System.out.printf("%n### %s%n%n", title);
    row((Object[]) columns);
    System.out.println("|" + "---|".repeat(width));
  }

  /** Prints a row. A double gets about three digits, and NaN a dash. */
  public void row(Object... cells) {
    if (cells.length != width) {
      throw new IllegalArgumentException(cells.length + " cells for " + width + " columns");
    }
    System.out.println(
        Arrays.stream(cells).map(Table::format).collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Prints a measured figure that has no target. NaN, for nothing measured, prints nothing. */
  public static void figure(String what, double measured) {
    if (!Double.isNaN(measured)) {
      System.out.printf("%n%s: %s%n", what, format(measured));
    }
  }

  /** Prints a measured figure beside the lowest value that meets its target. */
  public static void atLeast(String what, double measured, double target) {
    verdict(what, measured, "at least", target, measured >= target);
  }

  /** Prints a measured figure beside the highest value that meets its target. */
  public static void atMost(String what, double measured, double target) {
    verdict(what, measured, "at most", target, measured <= target);
  }

  private static void verdict(
      String what, double measured, String bound, double target, boolean met) {
    if (Double.isNaN(measured)) {
      System.out.printf("%n%s: not measured%n", what);
      return;
    }
    System.out.printf(
        "%n%s: %s (target: %s %s, %s)%n",
        what, format(measured), bound, format(target), met ? "met" : "MISSED");
  }

  /** A cell as {@link #row} prints it. */
  public static String format(Object cell) {
    if (cell instanceof Double number) {
      int decimals = number >= 99.95 ? 0 : number >= 9.995 ? 1 : 2;
      return number.isNaN() ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", number);
    }
    if (cell instanceof Integer || cell instanceof Long) {
      return String.format(Locale.ROOT, "%,d", ((Number) cell).longValue());
    }
    return cell.toString().replace("|", "\\|");
  }
}
