package org.fuzzyregexp.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/** The contract of {@link Scanner}, which every engine must meet, held against the reference. */
public final class EngineChecks {
  private EngineChecks() {}

  /** Checks every end and cost in the whole text or a random window. Says if there was a match. */
  public static boolean assertScans(
      Scanner scanner, Reference reference, String text, Random random, String label) {
    int symbols = text.codePointCount(0, text.length());
    boolean whole = random.nextInt(3) > 0;
    int skipped = whole ? 0 : random.nextInt(symbols / 2 + 1);
    int from = text.offsetByCodePoints(0, skipped);
    int to =
        whole
            ? text.length()
            : text.offsetByCodePoints(from, random.nextInt(symbols - skipped + 1));
    String message = label + " on \"" + text + "\" from " + from + " to " + to;

    double[] expected = reference.endCosts(text, from, to);
    assertArrayEquals(expected, endCosts(scanner, text, from, to), 1e-9, message);
    double lowest = Arrays.stream(expected).min().orElseThrow();
    assertEquals(lowest, scanner.lowestCost(stretch(text, from, to)), 1e-9, message);
    double bound = random.nextInt(12) / 4.0;
    assertEquals(
        Math.min(lowest, bound),
        scanner.lowestCostBelow(stretch(text, from, to), bound),
        1e-9,
        message);
    assertEquals(lowest != Costs.NEVER, scanner.matches(stretch(text, from, to)), message);
    return lowest != Costs.NEVER;
  }

  /** Checks the batch calls. */
  public static void assertMatchesValues(
      Scanner scanner, Reference reference, List<String> values, String label) {
    int[] starts = new int[values.size() + 1];
    byte[] bytes = new byte[3 + values.stream().mapToInt(v -> Utf8.encodedLength(v) + 1).sum()];
    starts[0] = 3;
    for (int i = 0; i < values.size(); i++) {
      starts[i + 1] = Utf8.encode(values.get(i), bytes, starts[i]) + 1;
      bytes[starts[i + 1] - 1] = Utf8.SEPARATOR;
    }
    boolean[] matched = new boolean[values.size()];
    Arrays.fill(matched, true);
    scanner.matchValues(bytes, starts, values.size(), matched);
    double[] costs = new double[values.size()];
    scanner.lowestCosts(bytes, starts, values.size(), costs);
    double[] bounds = values.stream().mapToDouble(its -> (its.hashCode() & 15) / 4.0).toArray();
    double[] bounded = bounds.clone();
    scanner.lowerCosts(bytes, starts, values.size(), bounded);
    for (int i = 0; i < values.size(); i++) {
      double expected = reference.lowestCost(values.get(i));
      String message = label + " on value " + i + " of " + values;
      assertEquals(expected != Costs.NEVER, matched[i], message);
      assertEquals(expected, costs[i], 1e-9, message);
      assertEquals(Math.min(expected, bounds[i]), bounded[i], 1e-9, message);
    }
  }

  /** What the scanner reports, laid out as {@link Reference#endCosts} has it. */
  public static double[] endCosts(Scanner scanner, String text, int from, int to) {
    Stretch stretch = stretch(text, from, to);
    double[] costs = new double[text.length() + 1];
    Arrays.fill(costs, Costs.NEVER);
    int[] last = {stretch.from() - 1};
    boolean finished =
        scanner.scan(
            stretch,
            (end, cost) -> {
              assertTrue(end > last[0] && end <= stretch.to(), "ends ascend within the window");
              last[0] = end;
              costs[Utf8.utf16Length(stretch.bytes(), stretch.start(), end)] = cost;
              return true;
            });
    assertTrue(finished, "only the listener stops a scan");
    return costs;
  }

  /** The value lies between other bytes, which no engine may look at. */
  private static Stretch stretch(String text, int from, int to) {
    byte[] bytes = Utf8.encode("a\r" + text + "\nb");
    return new Stretch()
        .value(bytes, 2, bytes.length - 2)
        .window(
            2 + Utf8.encodedLength(text.substring(0, from)),
            2 + Utf8.encodedLength(text.substring(0, to)));
  }
}
