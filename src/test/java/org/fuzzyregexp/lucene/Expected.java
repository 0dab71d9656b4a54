package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.RandomRequests.Request;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.rewrite.NaiveRewrite;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.column.LookaroundEngine;
import org.fuzzyregexp.scan.gaps.GapEngines;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.text.Strand;

/**
 * The right answers to a request, from each of its patterns alone on the naively rewritten text.
 *
 * <p>The {@link Reference} is too slow for values of several blocks. Those get a plain scan, with
 * nothing simplified, cached or screened, and each short value holds that scan to the reference.
 */
final class Expected {
  private static final int LONGEST_SHORT_VALUE = 64;

  final Request request;
  final FuzzyRegexp regexp;
  private final List<Member> members;
  private final Map<String, List<Double>> known = new HashMap<>();

  /** A pattern, with a reference for each of its strands. */
  private record Member(List<Reference> strands, Scanner plain) {
    static Member of(Program program) {
      List<Program> strands = program.strands().isEmpty() ? List.of(program) : program.strands();
      Engine plain =
          program.has(Feature.GAPS)
              ? GapEngines.choose(program)
              : LookaroundEngine.uncached(program);
      return new Member(
          strands.stream().map(Reference::new).toList(), plain.newScanner(Meter.unlimited()));
    }
  }

  Expected(Request request) {
    this.request = request;
    this.regexp = request.compile();
    this.members =
        IntStream.range(0, request.patterns().size())
            .mapToObj(pattern -> Member.of(request.program(pattern)))
            .toList();
  }

  static boolean isShort(String value) {
    return value.length() <= LONGEST_SHORT_VALUE;
  }

  /** By pattern, the lowest cost in a value. */
  List<Double> costs(String value) {
    return known.computeIfAbsent(
        value,
        unused -> {
          String text = new NaiveRewrite(value, request.ignore().kinds()).text();
          return members.stream().map(member -> lowestCost(member, text)).toList();
        });
  }

  private double lowestCost(Member member, String text) {
    double cost = member.plain.lowestCost(Stretch.of(text));
    if (isShort(text)) {
      double naive =
          member.strands.stream().mapToDouble(each -> each.lowestCost(text)).min().orElseThrow();
      assertEquals(naive, cost, 1e-9, request + " by a plain scan of \"" + text + "\"");
    }
    return cost;
  }

  /** The cost of just the span of a match, on its strand, in a value that is not rewritten. */
  double costOf(int pattern, String value, Match match) {
    List<Reference> strands = members.get(pattern).strands;
    Reference strand = strands.get(match.strand() == Strand.REVERSE ? strands.size() - 1 : 0);
    return strand.spanCosts(value, match.start())[match.end()];
  }

  /** The score of each hit among numbered documents. */
  Map<Integer, Float> scores(Map<Integer, List<String>> documents) {
    Map<Integer, Float> scores = new TreeMap<>();
    documents.forEach(
        (number, values) ->
            values.stream()
                .flatMap(value -> costs(value).stream())
                .filter(cost -> cost != Costs.NEVER)
                .forEach(cost -> scores.merge(number, (float) (1 / (1 + cost)), Math::max)));
    return scores;
  }
}
