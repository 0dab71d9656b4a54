package org.fuzzyregexp.report;

import static org.fuzzyregexp.report.Alignments.TOLERANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.report.Alignments.Kind;
import org.fuzzyregexp.report.Alignments.Move;
import org.fuzzyregexp.report.Alignments.Paired;
import org.fuzzyregexp.report.Alignments.Pass;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.assemble.ChanceRates;
import org.fuzzyregexp.syntax.ParsedPattern;

/** The definitions of a report, applied word for word to a list of all cheapest alignments. */
final class NaiveReport {
  /** A span with what ranks it: grade 1 is significant, 2 essential and 3 any other. */
  record Graded(Span span, double cost, int grade) {}

  private record Run(double score, Span span) {}

  private final ParsedPattern pattern;
  private final String text;
  private final Map<Span, List<List<Move>>> alignments;
  private final ReportOptions options;
  private final double rate;

  NaiveReport(
      ParsedPattern pattern,
      String text,
      Map<Span, List<List<Move>>> alignments,
      ReportOptions options) {
    this.pattern = pattern;
    this.text = text;
    this.alignments = alignments;
    this.options = options;
    Significance significance = options.significance();
    if (significance != null && significance.isAuto()) {
      rate = ChanceRates.forAlphabet((int) text.codePoints().distinct().count());
    } else {
      rate = significance == null ? 0 : significance.rate();
    }
  }

  /** Ranks the non-empty matches, takes the first, drops what it rules out, and repeats. */
  static List<Span> select(String text, Collection<Graded> matches, ReportOptions options) {
    Comparator<Graded> cheapest = Comparator.comparingLong(match -> Math.round(match.cost * 1e7));
    Comparator<Graded> grade = Comparator.comparingInt(Graded::grade);
    Comparator<Graded> shortest = Comparator.comparingInt(match -> length(text, match.span));
    Comparator<Graded> longest = shortest.reversed();
    Comparator<Graded> leftmost = Comparator.comparingInt(match -> match.span.start());
    List<Comparator<Graded>> keys =
        switch (options.select()) {
          case BEST -> List.of(cheapest, grade, longest, leftmost);
          case SHORTEST -> List.of(cheapest, grade, shortest, leftmost);
          case LONGEST -> List.of(grade, longest, cheapest, leftmost);
          case LEFTMOST -> List.of(grade, leftmost, cheapest, longest);
        };
    List<Graded> ranked = new ArrayList<>(matches);
    ranked.sort(keys.stream().reduce(Comparator::thenComparing).orElseThrow());
    List<Span> taken = new ArrayList<>();
    List<Span> shown = new ArrayList<>();
    for (Graded match : ranked) {
      Span span = match.span;
      boolean apart =
          taken.stream().allMatch(one -> one.end() <= span.start() || span.end() <= one.start());
      boolean nested = taken.stream().anyMatch(one -> liesIn(one, span) || liesIn(span, one));
      if (span.start() < span.end() && (options.overlap() ? !nested : apart)) {
        taken.add(span);
        if (shown.size() < options.maxMatches() && (apart || match.grade < 3)) {
          shown.add(span);
        }
      }
    }
    shown.sort(Comparator.comparingInt(Span::start));
    return shown;
  }

  private static boolean liesIn(Span inner, Span outer) {
    return outer.start() <= inner.start() && inner.end() <= outer.end();
  }

  static List<Span> coverage(Collection<Span> matches) {
    BitSet covered = new BitSet();
    matches.forEach(span -> covered.set(span.start(), span.end()));
    List<Span> runs = new ArrayList<>();
    for (int start = covered.nextSetBit(0); start >= 0; ) {
      runs.add(new Span(start, covered.nextClearBit(start)));
      start = covered.nextSetBit(covered.nextClearBit(start));
    }
    return runs;
  }

  List<Span> selected() {
    List<Graded> matches = alignments.keySet().stream().map(this::graded).toList();
    return select(text, matches, options);
  }

  Graded graded(Span span) {
    int grade = alignments.get(span).stream().mapToInt(this::grade).min().orElseThrow();
    double cost = Alignments.cost(alignments.get(span).get(0));
    return new Graded(span, cost, span.start() == span.end() ? 3 : grade);
  }

  Span core(Span span) {
    if (graded(span).grade == 1) {
      return span;
    }
    List<Run> runs = new ArrayList<>();
    for (List<Move> moves : alignments.get(span)) {
      for (int first = 0; first < moves.size(); first++) {
        for (int last = first; last < moves.size(); last++) {
          Span read = new Span(moves.get(first).start(), moves.get(last).end());
          runs.add(new Run(score(moves.subList(first, last + 1)), read));
        }
      }
    }
    return runs.stream()
        .filter(run -> run.score > TOLERANCE && length(text, run.span) > 0)
        .min(
            Comparator.<Run>comparingLong(run -> -Math.round(run.score * 1e7))
                .thenComparingInt(run -> length(text, run.span))
                .thenComparingInt(run -> run.span.start()))
        .map(Run::span)
        .orElse(span);
  }

  /** Each right answer for a span: the edits and the groups of one best alignment. */
  List<List<Object>> parses(Span span) {
    Comparator<List<Move>> size =
        options.groups() == Groups.EXTENT
            ? Comparator.comparingInt(moves -> Arrays.stream(footprint(moves)).sum())
            : Comparator.comparing(this::footprint, Arrays::compare);
    List<Move> best = alignments.get(span).stream().max(size).orElseThrow();
    return alignments.get(span).stream()
        .filter(moves -> size.compare(moves, best) == 0)
        .map(moves -> List.<Object>of(edits(moves), groups(moves)))
        .toList();
  }

  private int grade(List<Move> moves) {
    if (moves.isEmpty()
        || !isClean(moves.get(0), 0)
        || !isClean(moves.get(moves.size() - 1), text.length())) {
      return 3;
    }
    for (int cut = 0; cut < moves.size(); cut++) {
      if (score(moves.subList(0, cut + 1)) <= TOLERANCE
          || score(moves.subList(cut, moves.size())) <= TOLERANCE) {
        return 2;
      }
    }
    return 1;
  }

  private static boolean isClean(Move move, int edge) {
    return !move.paired().isEmpty() || (move.kind() == Kind.DELETE && move.start() == edge);
  }

  private double score(List<Move> moves) {
    return rate * moves.stream().mapToInt(Move::patternSymbols).sum() - Alignments.cost(moves);
  }

  private static List<Edit> edits(List<Move> moves) {
    return moves.stream()
        .filter(move -> move.kind() != Kind.MATCH)
        .map(move -> new Edit(Edit.Type.valueOf(move.kind().name()), move.start(), move.end()))
        .toList();
  }

  /** The reported passes in the order in which they open, each with the symbols that it pairs. */
  private Map<Pass, List<Paired>> occurrences(List<Move> moves) {
    Map<Pass, List<Paired>> found = new LinkedHashMap<>();
    for (Paired paired : moves.stream().flatMap(move -> move.paired().stream()).toList()) {
      for (Pass pass : paired.passes()) {
        if (options.repeats() == Repeats.LAST && !found.containsKey(pass)) {
          found.keySet().removeIf(earlier -> earlier.group == pass.group);
        }
        found.computeIfAbsent(pass, unused -> new ArrayList<>()).add(paired);
      }
    }
    return found;
  }

  private int[] footprint(List<Move> moves) {
    int[] sizes = new int[pattern.groupCount() + 1];
    occurrences(moves).forEach((pass, paired) -> sizes[pass.group] += paired.size());
    return sizes;
  }

  private List<GroupMatch> groups(List<Move> moves) {
    List<GroupMatch> groups = new ArrayList<>();
    occurrences(moves)
        .forEach(
            (pass, paired) -> {
              int start = paired.get(0).start();
              int end = paired.get(paired.size() - 1).end();
              String name = pattern.groupName(pass.group);
              groups.add(new GroupMatch(pass.group, name, start, end, text.substring(start, end)));
            });
    return groups;
  }

  private static int length(String text, Span span) {
    return text.codePointCount(span.start(), span.end());
  }
}
