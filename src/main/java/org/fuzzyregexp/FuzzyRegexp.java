package org.fuzzyregexp;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.choice.Engines;
import org.fuzzyregexp.syntax.ParsedPattern;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that is found anywhere in a text, with errors allowed.
 *
 * <pre>{@code
 * FuzzyRegexp invoice = FuzzyRegexp.builder("invoice (?<number>\\d{6})").fuzziness(2).compile();
 * invoice.matches("see lnvoice 12345O, paid"); // true
 * }</pre>
 *
 * <p>Immutable and safe to share between threads. Two are equal if they were compiled from the same
 * pattern and flags, with the same budget and costs.
 */
public final class FuzzyRegexp {
  private final String pattern;
  private final boolean literal;
  private final boolean caseInsensitive;
  private final Fuzziness fuzziness;
  private final Program program;
  private final Engine engine;

  /** A scanner gets faster with use, so one is kept for whichever thread comes next. */
  private final AtomicReference<@Nullable Scanner> idleScanner = new AtomicReference<>();

  private FuzzyRegexp(Builder builder) {
    pattern = builder.pattern;
    literal = builder.literal;
    caseInsensitive = builder.caseInsensitive;
    fuzziness = builder.fuzziness;
    program = Program.compile(builder.parse(), builder.costs, builder.fuzziness, builder.limits);
    engine = Engines.choose(program);
  }

  /** Compiles with the defaults: {@link Fuzziness#AUTO} and {@link Costs#UNIT}. */
  public static FuzzyRegexp compile(String pattern) {
    return builder(pattern).compile();
  }

  public static Builder builder(String pattern) {
    return new Builder(pattern);
  }

  /** Whether some span of the text, perhaps an empty one, is within the budget. */
  public boolean matches(String text) {
    return withScanner(scanner -> scanner.matches(Stretch.of(text)));
  }

  /** The cost of the cheapest match, if there is one. */
  public OptionalDouble cost(String text) {
    double cost = withScanner(scanner -> scanner.lowestCost(Stretch.of(text)));
    return cost == Costs.NEVER ? OptionalDouble.empty() : OptionalDouble.of(cost);
  }

  private <T> T withScanner(Function<Scanner, T> work) {
    Scanner idle = idleScanner.getAndSet(null);
    Scanner scanner = idle != null ? idle : engine.newScanner(Meter.unlimited());
    T result = work.apply(scanner);
    idleScanner.set(scanner);
    return result;
  }

  /** The best matches with their edits and groups, or nothing if the text does not match. */
  public Optional<Report> report(String text) {
    return report(text, ReportOptions.DEFAULT);
  }

  /**
   * The matches that the options select, or nothing if the text does not match.
   *
   * @throws IllegalArgumentException if the options are past a limit
   */
  public Optional<Report> report(String text, ReportOptions options) {
    return Optional.ofNullable(
        new Reporter(program, engine).report(text, options, Meter.unlimited()));
  }

  /** Ways in which the pattern may not do what its author meant, each with what to do instead. */
  public List<String> warnings() {
    return Warnings.of(this, fuzziness);
  }

  public String pattern() {
    return pattern;
  }

  public boolean literal() {
    return literal;
  }

  public boolean caseInsensitive() {
    return caseInsensitive;
  }

  /** The highest cost of a match, with {@code AUTO} worked out. */
  public double budget() {
    return program.budget();
  }

  public Costs costs() {
    return program.costs();
  }

  /** For this project's upper layers. Not public API: it may change in any release. */
  public Program program() {
    return program;
  }

  /** For this project's upper layers. Not public API: it may change in any release. */
  public Engine engine() {
    return engine;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FuzzyRegexp regexp
        && pattern.equals(regexp.pattern)
        && literal == regexp.literal
        && caseInsensitive == regexp.caseInsensitive
        && budget() == regexp.budget()
        && costs().equals(regexp.costs());
  }

  @Override
  public int hashCode() {
    return Objects.hash(pattern, literal, caseInsensitive, budget(), costs());
  }

  @Override
  public String toString() {
    String quote = literal ? "\"" : "/";
    return quote + pattern + quote + (caseInsensitive ? "i" : "") + "~" + Fuzziness.of(budget());
  }

  /** The options of the {@code fuzzy_regexp} query that decide what matches. */
  public static final class Builder {
    private final String pattern;
    private boolean literal;
    private boolean caseInsensitive;
    private Fuzziness fuzziness = Fuzziness.AUTO;
    private Costs costs = Costs.UNIT;
    private Limits limits = Limits.DEFAULT;

    private Builder(String pattern) {
      this.pattern = Objects.requireNonNull(pattern, "pattern");
    }

    /** Whether the pattern is plain text, in which no symbol is special. */
    public Builder literal(boolean literal) {
      this.literal = literal;
      return this;
    }

    /** The same as a leading {@code (?i)}. */
    public Builder caseInsensitive(boolean caseInsensitive) {
      this.caseInsensitive = caseInsensitive;
      return this;
    }

    /** The highest total cost of a match. */
    public Builder fuzziness(double budget) {
      return fuzziness(Fuzziness.of(budget));
    }

    public Builder fuzziness(Fuzziness fuzziness) {
      this.fuzziness = fuzziness;
      return this;
    }

    public Builder costs(Costs costs) {
      this.costs = costs;
      return this;
    }

    public Builder limits(Limits limits) {
      this.limits = limits;
      return this;
    }

    /**
     * Compiles the pattern.
     *
     * @throws IllegalArgumentException if it is malformed or past a limit; the message says where
     */
    public FuzzyRegexp compile() {
      return new FuzzyRegexp(this);
    }

    /** Parses and runs {@link Program#check}. Not public API: it may change in any release. */
    public ParsedPattern check() {
      ParsedPattern parsed = parse();
      Program.check(parsed, costs, fuzziness, limits);
      return parsed;
    }

    private ParsedPattern parse() {
      return literal
          ? ParsedPattern.literal(pattern, caseInsensitive, limits)
          : ParsedPattern.parse(pattern, caseInsensitive, limits);
    }
  }
}
