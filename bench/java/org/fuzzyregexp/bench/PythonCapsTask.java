package org.fuzzyregexp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;

/**
 * Compares whether random patterns with caps match, here and in Python's module {@code regex}
 * (Debian's python3-regex). Each difference is put to the naive reference, which must side with us,
 * and is counted by the shape of its pattern. The arguments are the number of cases and a seed.
 */
public final class PythonCapsTask {
  private static final String LETTERS = "abcd";
  private static final List<String> QUANTIFIERS = List.of("?", "*", "+", "{2}", "{1,2}");
  private static final int EXAMPLES = 3;

  private record Case(String pattern, String text, Node root, boolean matches) {
    int size() {
      return pattern.length() + text.length();
    }
  }

  private final Random random;
  private final RandomInputs inputs;

  private PythonCapsTask(long seed) {
    random = new Random(seed);
    inputs = new RandomInputs(random, Set.of(), LETTERS);
  }

  public static void main(String[] arguments) throws IOException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
    PythonCapsTask task =
        new PythonCapsTask(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    List<Case> cases = new ArrayList<>();
    while (cases.size() < count) {
      cases.add(task.draw());
    }
    Path file = Peers.scratch("capped-cases.tsv");
    Files.write(file, cases.stream().map(each -> each.pattern + "\t" + each.text).toList());
    List<String> answers =
        Peers.run("/usr/bin/python3", "bench/peers/capped_matches.py", file.toString())
            .lines()
            .toList();
    print(cases, answers);
  }

  private static void print(List<Case> cases, List<String> answers) {
    Map<String, Integer> byShape = new TreeMap<>();
    Map<String, List<Case>> differences = new TreeMap<>();
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      byShape.merge(shapeOf(each.root), 1, Integer::sum);
      if (!answers.get(i).equals(each.matches ? "yes" : "no")) {
        checkWithReference(each);
        String kind =
            answers.get(i).equals("fails")
                ? "Python fails"
                : each.matches ? "only we match" : "only Python matches";
        differences
            .computeIfAbsent(shapeOf(each.root) + "\t" + kind, unused -> new ArrayList<>())
            .add(each);
      }
    }
    Table shapes = new Table("Cases", "Shape", "Cases");
    byShape.forEach((shape, count) -> shapes.row(shape, count));
    Table.figure("Cases that match here", (double) cases.stream().filter(Case::matches).count());
    Table table = new Table("Differences", "Shape", "Difference", "Cases", "The smallest");
    differences.forEach(
        (key, found) -> {
          List<String> smallest =
              found.stream()
                  .sorted(Comparator.comparingInt(Case::size))
                  .limit(EXAMPLES)
                  .map(each -> "`" + each.pattern + "` on `" + each.text + "`")
                  .toList();
          String[] parts = key.split("\t", -1);
          table.row(parts[0], parts[1], found.size(), String.join(", ", smallest));
        });
    Table.figure("Differences", differences.values().stream().mapToInt(List::size).sum());
  }

  private static void checkWithReference(Case each) {
    boolean expected =
        new Reference(each.root, Costs.UNIT, 1e9).lowestCost(each.text) != Costs.NEVER;
    if (expected != each.matches) {
      throw new IllegalStateException("We are wrong about " + each.pattern + " on " + each.text);
    }
  }

  /** The first of these that holds. */
  private static String shapeOf(Node root) {
    Predicate<Node> capped = node -> node instanceof Node.Capped;
    Predicate<Node> repeat = node -> node instanceof Node.Repeat;
    if (hasWithin(root, capped, capped)) {
      return "nested caps";
    } else if (hasWithin(root, repeat, capped)) {
      return "caps in a repeat";
    } else if (hasWithin(root, capped, repeat)) {
      return "a repeat in caps";
    } else if (hasWithin(root, capped, node -> node instanceof Node.Choice)) {
      return "a choice in caps";
    }
    return "caps on plain strings";
  }

  private static boolean hasWithin(Node root, Predicate<Node> outer, Predicate<Node> inner) {
    return has(root, node -> outer.test(node) && has(node.children().get(0), inner));
  }

  private static boolean has(Node node, Predicate<Node> test) {
    return test.test(node) || node.children().stream().anyMatch(child -> has(child, test));
  }

  /**
   * Half of the patterns lie between two marks, so that a match cannot dodge an edit at its ends.
   */
  private Case draw() {
    String body = sequence(2 + random.nextInt(7), 0);
    body = body.contains("<=") ? body : "(?:" + body + ")" + inputs.caps();
    boolean marked = random.nextBoolean();
    FuzzyRegexp regexp = FuzzyRegexp.compile(marked ? "x" + body + "y" : body);
    Node words = FuzzyRegexp.compile(body).program().root();
    String text = marked ? "x" + inputs.textNear(words, 3, 0) + "y" : inputs.textNear(words, 4, 2);
    return new Case(regexp.pattern(), text, regexp.program().root(), regexp.matches(text));
  }

  /** Only what both read alike: Python takes no quantifier and caps on one item. */
  private String sequence(int symbols, int depth) {
    StringBuilder pattern = new StringBuilder();
    for (int left = symbols; left > 0; ) {
      int size = depth < 3 && random.nextInt(2 + 2 * depth) == 0 ? 1 + random.nextInt(left) : 0;
      if (size == 0) {
        pattern.append(random.nextInt(10) == 0 ? "[" + inputs.text(2) + "]" : inputs.text(1));
      } else if (size > 1 && random.nextInt(5) == 0) {
        pattern.append(
            "(?:"
                + sequence(size / 2, depth + 1)
                + "|"
                + sequence(size - size / 2, depth + 1)
                + ")");
      } else {
        pattern.append("(?:" + sequence(size, depth + 1) + ")");
        pattern.append(
            random.nextInt(3) == 0
                ? QUANTIFIERS.get(random.nextInt(QUANTIFIERS.size()))
                : inputs.caps());
      }
      left -= Math.max(1, size);
    }
    return pattern.toString();
  }
}
