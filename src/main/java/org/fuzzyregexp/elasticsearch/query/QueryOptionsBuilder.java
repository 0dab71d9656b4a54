package org.fuzzyregexp.elasticsearch.query;

import java.util.List;
import java.util.Locale;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.dsl.IgnoreSyntax;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.dsl.ReportSyntax;
import org.fuzzyregexp.dsl.UnknownKeys;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions.OtherKeys;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/** The keys of {@link QueryOptions} while they are being collected. */
public final class QueryOptionsBuilder {
  private static final List<String> KEYS =
      List.of(
          "value",
          "literal",
          "fuzziness",
          "case_insensitive",
          "whole_words",
          "ignore",
          "transpositions",
          "prefix_length",
          "alphabet",
          "strand",
          "costs",
          "report",
          "require_index");

  private final QueryKind kind;
  @Nullable List<String> patterns;
  boolean isList;
  public boolean literal;
  public @Nullable Fuzziness fuzziness;
  public boolean caseInsensitive;
  public boolean wholeWords;
  public Rewriter ignore;
  public boolean transpositions;
  public int prefixLength;
  public boolean isDna;
  public @Nullable Strand strand;
  public Costs costs = Costs.UNIT;
  public ReportOptions report = ReportOptions.DEFAULT;
  public boolean requireIndex;

  QueryOptionsBuilder(QueryKind kind) {
    this.kind = kind;
    literal = kind.flagsAreOn();
    caseInsensitive = kind.flagsAreOn();
    wholeWords = kind.flagsAreOn();
    transpositions = kind.flagsAreOn();
    ignore = kind.rewriter();
  }

  static boolean isKey(String name) {
    return KEYS.contains(name);
  }

  void read(String key, @Nullable Object given, OtherKeys others) {
    if (!others.read(new Input(key, given))) {
      read(key, given);
    }
  }

  QueryOptions buildChecked() {
    QueryOptions options = build();
    options.check(NodeServices.currentLimits());
    return options;
  }

  void read(String key, @Nullable Object given) {
    Input input = new Input(key, given);
    switch (key) {
      case "value" -> readPatterns(input);
      case "literal" -> literal = input.bool();
      case "fuzziness" ->
          fuzziness = Fuzziness.parse(input.text("a number, a share such as 20% or AUTO"));
      case "case_insensitive" -> caseInsensitive = input.bool();
      case "whole_words" -> wholeWords = input.bool();
      case "ignore" -> ignore = IgnoreSyntax.read(input);
      case "transpositions" -> transpositions = input.bool();
      case "prefix_length" -> prefixLength = input.integer();
      case "alphabet" -> isDna = isDna(input);
      case "strand" -> strand = Strand.parse(input.text("both, forward or reverse"));
      case "costs" -> costs = CostsSyntax.read(input);
      case "report" -> report = ReportSyntax.read(ReportOptions.DEFAULT, input);
      case "require_index" -> requireIndex = input.bool();
      default -> throw UnknownKeys.refusal(key, KEYS);
    }
  }

  private static boolean isDna(Input alphabet) {
    String expected = "dna or text";
    return switch (alphabet.text(expected).toLowerCase(Locale.ROOT)) {
      case "dna" -> true;
      case "text" -> false;
      default -> throw alphabet.expected(expected);
    };
  }

  private void readPatterns(Input value) {
    isList = value.value() instanceof List<?>;
    patterns =
        isList
            ? value.elements().stream().map(each -> each.text("a pattern, as a string")).toList()
            : List.of(value.text("the pattern, as a string, or a list of them"));
  }

  public QueryOptions build() {
    if (patterns == null || patterns.isEmpty()) {
      throw new IllegalArgumentException(
          "needs the key [value], which holds the pattern or a list of at least one");
    }
    if (strand != null && !isDna) {
      throw new IllegalArgumentException("[strand] needs [alphabet: dna]");
    }
    // [transpose: never] is the default of [costs] and so is not sent to other nodes. They learn
    // that swaps are forbidden from [transpositions: false].
    boolean forbidsSwaps = costs.namesTranspose() && costs.transpose() == Costs.NEVER;
    return new QueryOptions(
        kind,
        patterns,
        isList,
        literal,
        fuzziness,
        caseInsensitive,
        wholeWords,
        ignore,
        transpositions && !forbidsSwaps,
        prefixLength,
        isDna && strand == null ? Strand.BOTH : strand,
        costs,
        report,
        requireIndex);
  }
}
