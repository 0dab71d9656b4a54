package org.fuzzyregexp;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.ProgramSize;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.scan.lists.ListEngine;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that is found anywhere in a text, with errors allowed.
 *
 * <pre>{@code
 * FuzzyRegexp invoice = FuzzyRegexp.builder("invoice (?<number>\\d{6})").fuzziness(2).compile();
 * invoice.matches("see lnvoice 12345O, paid"); // true
 * }</pre>
 *
 * <p>It may also be a {@linkplain #builder(List) list} of patterns, which matches where any does.
 *
 * <p>Immutable and safe to share between threads. Two are equal if they were compiled from the same
 * patterns and flags, with the same budgets and costs.
 */
public final class FuzzyRegexp {
  private final List<String> patterns;
  private final PatternCompiler compiler;
  private final List<Program> programs;
  private final Engine engine;
  private final StringSearch strings;
  private final Spare<ReportSession> sessions = new Spare<>();

  private FuzzyRegexp(List<String> patterns, PatternCompiler compiler, List<Program> programs) {
    this(
        patterns,
        compiler,
        programs,
        programs.size() == 1
            ? Strategy.choose(programs.get(0))
            : ListEngine.of(programs, Strategy::choose, Strategy::light));
  }

  private FuzzyRegexp(
      List<String> patterns, PatternCompiler compiler, List<Program> programs, Engine engine) {
    this.patterns = patterns;
    this.compiler = compiler;
    this.programs = List.copyOf(programs);
    this.engine = engine;
    this.strings = new StringSearch(engine, compiler.rewriter());
  }

  /** Compiles with the defaults: {@link Fuzziness#AUTO} and {@link Costs#UNIT}. */
  public static FuzzyRegexp compile(String pattern) {
    return builder(pattern).compile();
  }

  public static Builder builder(String pattern) {
    return new Builder(List.of(Objects.requireNonNull(pattern, "pattern")), false);
  }

  /**
   * Starts on a list of patterns that share their options. Each gets its own budget, and is held to
   * the limits by itself. A text is read once, however many there are.
   */
  public static Builder builder(List<String> patterns) {
    return new Builder(List.copyOf(patterns), true);
  }

  /**
   * Starts on words as a person types them, with the defaults of the {@code fuzzy_phrase} query:
   * plain text in any case, as whole words, with a budget of 20% of its length and with
   * transpositions, ignoring hyphenation, forms, accents and spacing.
   */
  public static Builder phrase(String text) {
    return builder(text).defaults(QueryKind.PHRASE);
  }

  /** Starts on a list of phrases, with the defaults of {@link #phrase(String)}. */
  public static Builder phrase(List<String> texts) {
    return builder(texts).defaults(QueryKind.PHRASE);
  }

  /** Whether some span of the text, perhaps an empty one, is within the budget. */
  public boolean matches(String text) {
    return strings.matches(text);
  }

  /** The cost of the cheapest match, if there is one. */
  public OptionalDouble cost(String text) {
    double cost = strings.lowestCost(text);
    return cost == Costs.NEVER ? OptionalDouble.empty() : OptionalDouble.of(cost);
  }

  /** The best matches with their edits and groups, or nothing if the text does not match. */
  public Optional<Report> report(String text) {
    return report(text, ReportOptions.DEFAULT);
  }

  /**
   * The matches that the options select, or nothing if the text does not match. For a list they are
   * those of the pattern that matches most cheaply, the first of equals.
   *
   * @throws IllegalArgumentException if the options are past a limit
   */
  public Optional<Report> report(String text, ReportOptions options) {
    return withSession(options, session -> Optional.ofNullable(session.best(text)))
        .map(PatternReport::report);
  }

  /** A report for each pattern that matches, in the order of the list. */
  public List<PatternReport> reports(String text) {
    return reports(text, ReportOptions.DEFAULT);
  }

  /**
   * A report for each pattern that matches, in the order of the list. The options hold for each
   * pattern by itself, so matches of two may overlap.
   *
   * @throws IllegalArgumentException if the options are past a limit
   */
  public List<PatternReport> reports(String text, ReportOptions options) {
    return withSession(options, session -> List.copyOf(session.reports(text)));
  }

  /** A list's session is not kept, since it would gather a scanner for each of its patterns. */
  private <T> T withSession(ReportOptions options, Function<ReportSession, T> work) {
    Supplier<ReportSession> open = () -> newSession(options, Meter.unlimited());
    return programs.size() > 1
        ? work.apply(open.get())
        : sessions.use(kept -> kept.options().equals(options), open, work);
  }

  /** Ways in which the pattern may not do what its author meant, each with what to do instead. */
  public List<String> warnings() {
    return Warnings.of(this, compiler);
  }

  /** The pattern, or the first of a list. */
  public String pattern() {
    return patterns.get(0);
  }

  /** The patterns of a list, or else the one pattern. */
  public List<String> patterns() {
    return patterns;
  }

  /** Whether the patterns were given as a list, if only of one. */
  public boolean isList() {
    return compiler.isList();
  }

  public boolean literal() {
    return compiler.literal();
  }

  public boolean caseInsensitive() {
    return compiler.caseInsensitive();
  }

  public boolean wholeWords() {
    return compiler.wholeWords();
  }

  /** The differences that cost nothing. */
  public Set<Ignore> ignore() {
    return rewriter().kinds();
  }

  public int prefixLength() {
    return compiler.prefixLength();
  }

  /**
   * What a text must go through before the programs and the engine see it. Not public API: it may
   * change in any release.
   */
  public Rewriter rewriter() {
    return compiler.rewriter();
  }

  /** The strands on which a pattern of DNA is sought; null for any other pattern. */
  public @Nullable Strand strand() {
    return compiler.strand();
  }

  /** The highest cost of a match, with {@code AUTO} worked out; for a list, the highest of all. */
  public double budget() {
    return programs.stream().mapToDouble(Program::budget).max().orElseThrow();
  }

  public Costs costs() {
    return compiler.costs();
  }

  /** Reports on many texts in one thread. Not public API: it may change in any release. */
  public ReportSession newSession(ReportOptions options, Meter meter) {
    return new ReportSession(this, options, meter);
  }

  /** One for each pattern. Not public API: it may change in any release. */
  public List<Program> programs() {
    return programs;
  }

  /** The program, where there is just one. Not public API: it may change in any release. */
  public Program program() {
    if (programs.size() > 1) {
      throw new IllegalStateException("a list has a program for each pattern");
    }
    return programs.get(0);
  }

  /** The engine for all patterns together. Not public API: it may change in any release. */
  public Engine engine() {
    return engine;
  }

  /** The same engine if there are several patterns, or else null. Not public API. */
  public @Nullable ListEngine listEngine() {
    return programs.size() > 1 ? (ListEngine) engine : null;
  }

  /** One of the patterns by itself; nothing is compiled again. Not public API. */
  public FuzzyRegexp single(int index) {
    ListEngine list = listEngine();
    return list == null
        ? this
        : new FuzzyRegexp(
            List.of(patterns.get(index)),
            compiler,
            List.of(programs.get(index)),
            list.engineOf(index));
  }

  /** The same patterns with no budget above this one. Not public API. */
  public FuzzyRegexp withBudget(double most) {
    if (most >= budget()) {
      return this;
    }
    List<Program> tighter =
        programs.stream().map(each -> each.budget() > most ? each.withBudget(most) : each).toList();
    return new FuzzyRegexp(patterns, compiler, tighter);
  }

  /** About how much memory it holds. Not public API: it may change in any release. */
  public long ramBytesUsed() {
    return programs.stream().mapToLong(ProgramSize::bytesWithEngine).sum();
  }

  /** All that decides what matches and how it is reported. */
  private List<Object> identity() {
    List<Double> budgets = programs.stream().map(Program::budget).toList();
    return List.of(
        patterns,
        isList(),
        literal(),
        caseInsensitive(),
        wholeWords(),
        rewriter(),
        prefixLength(),
        Optional.ofNullable(strand()),
        budgets,
        costs());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof FuzzyRegexp regexp && identity().equals(regexp.identity()));
  }

  /** It looks at the first pattern only, since a long list is hashed for every hit. */
  @Override
  public int hashCode() {
    return Objects.hash(pattern(), patterns.size(), programs.get(0).budget(), costs());
  }

  @Override
  public String toString() {
    return Description.of(this);
  }

  /** The options of the {@code fuzzy_regexp} query that decide what matches. */
  public static final class Builder {
    private final List<String> patterns;
    private final boolean isList;
    private boolean literal;
    private boolean caseInsensitive;
    private boolean wholeWords;
    private Rewriter rewriter = Rewriter.NONE;
    private int prefixLength;
    private @Nullable Strand strand;
    private boolean transpositions;
    private Fuzziness fuzziness = Fuzziness.AUTO;
    private boolean isFuzzinessGiven;
    private Costs costs = Costs.UNIT;
    private Limits limits = Limits.DEFAULT;

    private Builder(List<String> patterns, boolean isList) {
      this.patterns = patterns;
      this.isList = isList;
    }

    /** Call it before any other method. Not public API: it may change in any release. */
    public Builder defaults(QueryKind kind) {
      rewriter = kind.rewriter();
      fuzziness = kind.fuzziness();
      boolean on = kind.flagsAreOn();
      return literal(on).caseInsensitive(on).wholeWords(on).transpositions(on);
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

    /** Whether a match begins with the first symbol of a word and ends with the last of one. */
    public Builder wholeWords(boolean wholeWords) {
      this.wholeWords = wholeWords;
      return this;
    }

    /** The differences that cost nothing, in place of any earlier ones. */
    public Builder ignore(Ignore... kinds) {
      return ignore(List.of(kinds));
    }

    public Builder ignore(Collection<Ignore> kinds) {
      this.rewriter = Rewriter.of(kinds);
      return this;
    }

    /** How many first symbols take no edit. It needs {@link #literal}. */
    public Builder prefixLength(int prefixLength) {
      this.prefixLength = prefixLength;
      return this;
    }

    /** Whether a swap of two neighbours costs 1, where the costs do not price it themselves. */
    public Builder transpositions(boolean transpositions) {
      this.transpositions = transpositions;
      return this;
    }

    /**
     * Reads the letters as IUPAC codes, in either case and with U for T, and seeks the pattern on
     * these strands. With null, which is the default, the pattern is ordinary text.
     */
    public Builder dna(@Nullable Strand strand) {
      this.strand = strand;
      return this;
    }

    /** The highest total cost of a match. */
    public Builder fuzziness(double budget) {
      return fuzziness(Fuzziness.of(budget));
    }

    public Builder fuzziness(Fuzziness fuzziness) {
      this.fuzziness = fuzziness;
      this.isFuzzinessGiven = true;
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
      return compile(null, Meter.unlimited());
    }

    /**
     * Also holds any report options to the limits, and leaves {@link #ramBytesUsed} or a little
     * more reserved. Not public API: it may change in any release.
     */
    public FuzzyRegexp compile(@Nullable ReportOptions report, Meter meter) {
      PatternCompiler compiler = compiler();
      return new FuzzyRegexp(patterns, compiler, compiler.compile(patterns, report, meter));
    }

    /** Quickly finds most of what {@link #compile} would refuse. Not public API. */
    public void check(ReportOptions report) {
      compiler().check(patterns, report);
    }

    private PatternCompiler compiler() {
      boolean addsSwaps = transpositions && !costs.namesTranspose();
      Costs priced = addsSwaps ? costs.toBuilder().transpose(1).build() : costs;
      return new PatternCompiler(
          isList,
          literal,
          caseInsensitive,
          wholeWords,
          rewriter,
          prefixLength,
          strand,
          fuzziness,
          isFuzzinessGiven,
          priced,
          limits);
    }
  }
}
