package org.fuzzyregexp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.sequence.DnaTree;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/** Finds the ways in which a legal pattern may not do what its author meant. */
final class Warnings {
  /** Group 1 is an interval. The other branches step over quoted text, escapes and classes. */
  private static final Pattern LUCENE_INTERVAL =
      Pattern.compile(
          "(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\.|\\[(?:\\\\.|[^]\\\\])*+]?|(<\\d{1,10}-\\d{1,10}>)");

  /** Warnings travel as headers, of which clients take only a few kilobytes. */
  private static final int ENOUGH_WARNINGS = 8;

  /** A letter that {@code ignore} neither changes nor composes with a mark after it. */
  private static final String BASE = "一";

  private final Program program;
  private final @Nullable Fuzziness fuzziness;
  private final List<String> found = new ArrayList<>();

  private Warnings(Program program, @Nullable Fuzziness fuzziness) {
    this.program = program;
    this.fuzziness = fuzziness;
  }

  /** The warnings for all patterns. Of a list, each names the first pattern that has earned it. */
  static List<String> of(FuzzyRegexp regexp, PatternCompiler compiler) {
    Map<String, String> distinct = new LinkedHashMap<>();
    for (int i = 0; i < regexp.patterns().size() && distinct.size() < ENOUGH_WARNINGS; i++) {
      Program program = regexp.programs().get(i);
      Warnings warnings = new Warnings(program, compiler.fuzzinessOf(program.pattern()));
      warnings.checkLazyQuantifiers();
      warnings.checkVanishing();
      warnings.checkBudgetBuysAnEdit();
      warnings.checkShortBranches();
      warnings.checkIupacCodes();
      if (!regexp.literal() && regexp.patterns().get(i).contains("<")) {
        warnings.checkLuceneIntervals(regexp.patterns().get(i));
      }
      for (String warning : warnings.found) {
        distinct.putIfAbsent(warning, compiler.about(i) + warning);
      }
    }
    aboutRewrittenPairs(compiler).ifPresent(warning -> distinct.put(warning, warning));
    return List.copyOf(distinct.values());
  }

  private void checkLazyQuantifiers() {
    if (program.pattern().hasLazyQuantifier()) {
      found.add(
          "a lazy quantifier matches the same texts as a greedy one;"
              + " to mark short matches, use [select: shortest] in [report]");
    }
  }

  private void checkIupacCodes() {
    if (program.pattern().strand() == null && DnaTree.looksDegenerate(program.root())) {
      found.add(
          "the pattern looks like DNA with IUPAC codes, but N, R, Y and the like match only"
              + " themselves here; set [alphabet: dna] to read them as codes, on both strands");
    }
  }

  private void checkVanishing() {
    if (program.matchesEverywhere()) {
      found.add(
          "the whole pattern can vanish within the budget, so every document with a value matches;"
              + " lower [fuzziness] or lengthen the shortest text that matches");
    }
  }

  /** A share is meant to give a short pattern no edit, so only a number or AUTO is checked. */
  private void checkBudgetBuysAnEdit() {
    boolean isTotal = fuzziness instanceof Fuzziness.Fixed || fuzziness instanceof Fuzziness.Auto;
    double cheapest = cheapestPaidEdit(program.costs());
    if (isTotal && program.budget() > 0 && !program.affords(cheapest)) {
      found.add(
          "a budget of "
              + Fuzziness.of(program.budget())
              + " buys no edit, since "
              + (cheapest == Costs.NEVER
                  ? "[costs] forbids them"
                  : "the cheapest costs " + Fuzziness.of(cheapest))
              + "; a number in [fuzziness] is the highest total cost of a match, not a rate,"
              + " so raise it, or write a share of the pattern's length with a percent sign");
    }
  }

  private static double cheapestPaidEdit(Costs costs) {
    double cheapest = costs.ordinaryEditOrSwap();
    for (Costs.Pair pair : costs.pairs()) {
      cheapest = pair.cost() > 0 ? Math.min(cheapest, pair.cost()) : cheapest;
    }
    return cheapest;
  }

  /** Costs apply after {@code ignore}, so a pair with a symbol that it rewrites never does. */
  private static Optional<String> aboutRewrittenPairs(PatternCompiler compiler) {
    if (compiler.rewriter().isNone() || compiler.costs().pairs().isEmpty()) {
      return Optional.empty();
    }
    Rewriter rewriter = compiler.rewriter().forPatterns();
    return compiler.costs().pairs().stream()
        .flatMap(pair -> Stream.of(pair.pattern(), pair.text()))
        .filter(symbol -> symbol != Costs.Pair.NONE)
        .map(Character::toString)
        // A mark may vanish by itself and stay after a letter, so each symbol gets a letter.
        .filter(symbol -> !rewriter.rewrite(BASE + symbol).equals(BASE + symbol))
        .findFirst()
        .map(
            symbol ->
                "[pairs] lists ["
                    + symbol
                    + "], which [ignore] rewrites before any cost applies;"
                    + " list what it becomes, or change [ignore]");
  }

  private void checkShortBranches() {
    if (!(fuzziness instanceof Fuzziness.Auto auto)) {
      return;
    }
    Node root = program.pattern().root();
    double ofLongBranches = auto.budget(shortestThroughLongBranches(root));
    if (ofLongBranches > program.budget() && !program.has(Feature.CAPS)) {
      found.add(
          "AUTO goes by the shortest text that matches, so one short branch lowers the budget of"
              + " every branch from "
              + Fuzziness.of(ofLongBranches)
              + " to "
              + Fuzziness.of(program.budget())
              + "; give [fuzziness] a number, or give [value] a list, in which each pattern has"
              + " its own budget");
    }
  }

  /** The length of the shortest text that matches, if each choice had only its longest branch. */
  private static int shortestThroughLongBranches(Node node) {
    if (node.children().isEmpty()) {
      return node.shortest();
    }
    long length = 0;
    for (Node child : node.children()) {
      int ofChild = shortestThroughLongBranches(child);
      length = node instanceof Node.Choice ? Math.max(length, ofChild) : length + ofChild;
    }
    if (node instanceof Node.Repeat repeat) {
      length *= repeat.min();
    }
    return (int) Math.min(length, Node.UNBOUNDED);
  }

  private void checkLuceneIntervals(String pattern) {
    Matcher matcher = LUCENE_INTERVAL.matcher(pattern);
    while (matcher.find()) {
      if (matcher.group(1) != null) {
        found.add(
            matcher.group(1)
                + " is plain text here, not a range of numbers as in the [regexp] query;"
                + " write the digits as a pattern, such as [1-9][0-9]?|100,"
                + " or escape the < if you mean the text");
        return;
      }
    }
  }
}
