package org.fuzzyregexp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.ProgramSize;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.sequence.DnaCosts;
import org.fuzzyregexp.sequence.DnaTree;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.syntax.ParsedPattern;
import org.fuzzyregexp.syntax.PatternEnds;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/**
 * The options that all patterns of a {@link FuzzyRegexp} share, and the way from each pattern's
 * text to its program.
 *
 * @param isList whether the patterns were given as a list, so that errors must say which is meant
 * @param strand null unless the patterns are DNA
 * @param isFuzzinessGiven whether the fuzziness was set, and is not just the default
 * @param costs with the option {@code transpositions} applied
 */
record PatternCompiler(
    boolean isList,
    boolean literal,
    boolean caseInsensitive,
    boolean wholeWords,
    Rewriter rewriter,
    int prefixLength,
    @Nullable Strand strand,
    Fuzziness fuzziness,
    boolean isFuzzinessGiven,
    Costs costs,
    Limits limits) {

  /** A guess, from a pattern's text alone, at its memory besides the states. */
  private static final long BYTES_PER_PATTERN = 4 << 10;

  private static final long BYTES_PER_SYMBOL = 128;

  /** {@link #check} stops after about so many symbols, which take a few milliseconds. */
  private static final int MOST_SYMBOLS_CHECKED = 20_000;

  PatternCompiler {
    if (prefixLength < 0) {
      throw new IllegalArgumentException("[prefix_length] must be 0 or more, not " + prefixLength);
    }
    if (prefixLength > 0 && !literal) {
      throw new IllegalArgumentException(
          "[prefix_length] needs [literal: true]; in a pattern, put the first symbols in an exact"
              + " part, as in (?-f:inv)oice");
    }
  }

  /**
   * Compiles each pattern, and leaves {@link ProgramSize#bytesWithEngine} of each reserved. All are
   * parsed and their states reserved first, so a list that is too large is refused before any is
   * built.
   *
   * @param report options to hold to the limits too, if any
   */
  List<Program> compile(List<String> patterns, @Nullable ReportOptions report, Meter meter) {
    checkCount(patterns);
    meter.reserve(patterns.stream().mapToLong(PatternCompiler::guessBytes).sum());
    List<ParsedPattern> trees = new ArrayList<>(patterns.size());
    for (String pattern : patterns) {
      meter.spend(guessBytes(pattern));
      trees.add(explaining(trees.size(), pattern, () -> parse(pattern, report)));
      meter.reserve(ProgramSize.bytesOfStates(trees.get(trees.size() - 1)));
    }
    List<Program> programs = new ArrayList<>(patterns.size());
    Costs ofDna = strand == null ? costs : DnaCosts.of(costs);
    for (ParsedPattern tree : trees) {
      String pattern = patterns.get(programs.size());
      Program program = explaining(programs.size(), pattern, () -> compile(tree, ofDna));
      programs.add(program);
      long bytes = ProgramSize.bytesWithEngine(program);
      meter.spend(bytes);
      long reserved = guessBytes(pattern) + ProgramSize.bytesOfStates(tree);
      meter.reserve(Math.max(0, bytes - reserved));
    }
    return programs;
  }

  private Program compile(ParsedPattern pattern, Costs ofDna) {
    Program written = Program.compile(pattern, costs, fuzzinessOf(pattern), limits);
    return strand == null ? written : written.asDna(strand, ofDna);
  }

  /** Null for a pattern whose caps are its only bound: the default budget is not for those. */
  @Nullable Fuzziness fuzzinessOf(ParsedPattern pattern) {
    return isFuzzinessGiven || !pattern.root().hasCaps() ? fuzziness : null;
  }

  private static long guessBytes(String pattern) {
    return BYTES_PER_PATTERN + BYTES_PER_SYMBOL * pattern.length();
  }

  /** Finds most faults without building anything. Of a long list it reads only the beginning. */
  void check(List<String> patterns, ReportOptions report) {
    checkCount(patterns);
    long symbols = 0;
    for (int index = 0; index < patterns.size() && symbols < MOST_SYMBOLS_CHECKED; index++) {
      String pattern = patterns.get(index);
      explaining(index, pattern, () -> checkLetters(parse(pattern, report)));
      symbols += pattern.length() + 1;
    }
  }

  private ParsedPattern checkLetters(ParsedPattern pattern) {
    if (strand != null) {
      DnaTree.check(pattern.root());
    }
    return pattern;
  }

  private void checkCount(List<String> patterns) {
    if (patterns.isEmpty()) {
      throw new IllegalArgumentException("the list of patterns is empty; give at least one");
    }
    if (isList) {
      limits.check(Limit.PATTERNS, patterns.size());
    }
  }

  private ParsedPattern parse(String pattern, @Nullable ReportOptions report) {
    ParsedPattern written =
        literal
            ? ParsedPattern.literal(pattern, caseInsensitive, rewriter, limits)
            : ParsedPattern.parse(pattern, caseInsensitive, rewriter, limits);
    boolean isTyped = literal && wholeWords && rewriter.ignores(Ignore.SPACING);
    Node root = isTyped ? PatternEnds.withoutStraySpaces(written.root()) : written.root();
    ParsedPattern parsed = written.withRoot(PatternEnds.apply(root, wholeWords, prefixLength));
    Program.check(parsed, costs, fuzzinessOf(parsed), limits);
    if (report != null) {
      Reporter.check(parsed, report, limits);
    }
    return parsed;
  }

  /** Adds to a refusal which pattern it is about, and that a list is a way past some limits. */
  private <T> T explaining(int index, String pattern, Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage());
      boolean tooLarge =
          Stream.of(Limit.PATTERN_LENGTH, Limit.STATES, Limit.CLASS_RANGES)
              .anyMatch(limit -> cause.endsWith("[" + limit.setting() + "]"));
      String advice =
          tooLarge && !literal && pattern.contains("|")
              ? ", or give the alternatives as a list in [value],"
                  + " where each is held to the limits by itself"
              : "";
      if (!isList && advice.isEmpty()) {
        throw e;
      }
      throw new IllegalArgumentException(about(index) + cause + advice, e);
    }
  }

  /** What a message about one pattern begins with. */
  String about(int index) {
    return isList ? "in [value[" + index + "]]: " : "";
  }
}
