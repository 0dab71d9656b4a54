package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.harness.Corpus;

/** Requests beside neighbours that differ in one respect, and beside a plain scan of their text. */
final class CliffTable {
  private static final double TARGET = 5;

  /** No index and no vector screen helps with this, so the lazy automaton reads every byte. */
  private static final String READS_EVERYTHING = "\\p{Lu}{3}\\p{Ll}{3}\\p{Lu}{3}";

  private static final String PHRASE =
      "the free movement of goods, persons, services and capital is ensured in accordance with"
          + " this whole Treaty";

  private record Cliff(
      String text, String what, SearchCall request, String beside, SearchCall neighbour) {
    SearchCall plainScan() {
      return search(request.index(), READS_EVERYTHING, 1);
    }
  }

  private final Indices indices;
  private final List<String> europarl = Corpus.europarl();
  private final List<String> names = names(europarl);
  private final List<Cliff> cliffs = new ArrayList<>();

  CliffTable(Indices indices) {
    this.indices = indices;
  }

  void run() {
    addProse();
    addDna();
    addLogs();
    addShapesOfIndex();
    indices.warmUp(
        cliffs.stream().flatMap(c -> Stream.of(c.request, c.neighbour, c.plainScan())).toList());
    Table table =
        new Table(
            "Cliffs: ms (hits)",
            "Text",
            "Request",
            "Time",
            "Its neighbour",
            "Time",
            "A plain scan",
            "Over the longer");
    double worst = 0;
    for (Cliff cliff : cliffs) {
      List<Result> times =
          indices.timeInTurns(List.of(cliff.request, cliff.neighbour, cliff.plainScan()));
      double scan = times.get(2).millis();
      double ratio = times.get(0).millis() / Math.max(times.get(1).millis(), scan);
      worst = Math.max(worst, ratio);
      table.row(cliff.text, cliff.what, times.get(0), cliff.beside, times.get(1), scan, ratio);
    }
    Table.atMost("The worst request over the longer of its neighbour and a scan", worst, TARGET);
  }

  private void addProse() {
    String index = indices.ensure("europarl", Indices.FUZZY_TEXT, europarl, 1);
    for (int count : new int[] {50, 100}) {
      List<String> some = names.subList(0, count);
      SearchCall joined = search(index, String.join("|", some), 2);
      SearchCall clauses = clauses(index, some, 2);
      expectSameHits(joined, clauses);
      add("Europarl", count + " names as `a|b|…`, 2 edits", joined, "a clause for each", clauses);
    }
    for (String first : List.of("Iraq", "the")) {
      String pattern = first + ".{0,200}war";
      SearchCall looped = search(index, first + ".*war", 2);
      add("Europarl", "`" + pattern + "`, 2 edits", search(index, pattern, 2), "with `.*`", looped);
    }
    SearchCall plain = search(index, PHRASE, 20);
    String what = "a phrase of " + PHRASE.length() + " symbols, 20 edits, with ";
    SearchCall spaced = search(index, PHRASE.replace(" ", "\\s+"), 20);
    add("Europarl", what + "`\\s+` for spaces", spaced, "the plain phrase", plain);
    SearchCall anchored = search(index, "\\b" + PHRASE, 20);
    add("Europarl", what + "a leading `\\b`", anchored, "the plain phrase", plain);
  }

  private void addDna() {
    Random random = new Random(4);
    List<String> contigs = MadeUpText.contigs(random, 500, 10_000);
    String index = indices.ensure("contigs", Indices.FUZZY_TEXT, contigs, 1);
    String read = MadeUpText.mutate(random, contigs.get(7).substring(2000, 3000));
    List<String> strands = List.of(read, MadeUpText.reverseComplement(read));
    SearchCall joined = search(index, String.join("|", strands), 100);
    SearchCall clauses = clauses(index, strands, 100);
    expectSameHits(joined, clauses);
    add("DNA", "1,000 bases, 100 edits, as `read|reverse`", joined, "two clauses", clauses);
    SearchCall ambiguous =
        search(index, read.substring(0, 500) + "[AG]" + read.substring(501), 100);
    add("DNA", "that read with one `[AG]`", ambiguous, "the plain read", search(index, read, 100));
    String start = read.substring(0, 150);
    SearchCall priced = search(index, start, 15, CostModels.DNA_RECIPE);
    add(
        "DNA",
        "150 bases, budget 15, the recipe's costs",
        priced,
        "unit costs",
        search(index, start, 15));
  }

  private void addLogs() {
    String index =
        indices.ensure("log-lines", Indices.FUZZY_TEXT, MadeUpText.logs().subList(0, 32_000), 1);
    for (double budget : new double[] {2.5, 3}) {
      add(
          "32,000 log lines",
          "`connection refused`, the recipe's costs, budget " + budget,
          search(index, "connection refused", budget, CostModels.LOG_RECIPE),
          "budget 2",
          search(index, "connection refused", 2, CostModels.LOG_RECIPE));
    }
  }

  private void addShapesOfIndex() {
    String plain = indices.ensure("europarl-text", "{\"type\": \"text\"}", europarl, 1);
    for (int count : new int[] {10, 50}) {
      SearchCall many = clauses(plain, names.subList(0, count), 1);
      SearchCall one = clauses(plain, names.subList(0, 1), 1);
      add("Europarl, no `fuzzy_text`", count + " clauses, 1 edit", many, "one clause", one);
    }

    List<String> few = europarl.subList(0, 3000);
    SearchCall split = clauses(indices.ensureSegments("100-segments", few, 100), names, 2);
    SearchCall whole = clauses(indices.ensure("one-segment", Indices.FUZZY_TEXT, few, 1), names, 2);
    expectSameHits(split, whole);
    add("3,000 documents in 100 segments", names.size() + " clauses", split, "one segment", whole);

    String value = String.join(" ", Corpus.gcide()).substring(0, 9_000_000);
    String huge = indices.ensure("huge-value", Indices.FUZZY_TEXT, List.of(value), 1);
    indices.client.put(
        huge + "/_settings", Map.of("highlight.max_analyzed_offset", value.length()));
    SearchCall search = search(huge, "(?s)horse.*saddle", 1).with("_source", false);
    String what = "`(?s)horse.*saddle`, 1 edit, marked with `longest`";
    add(
        "one value of 9 MB",
        what,
        marked(search, "longest"),
        "with `best`",
        marked(search, "best"));
  }

  private void add(
      String text, String what, SearchCall request, String beside, SearchCall neighbour) {
    cliffs.add(new Cliff(text, what, request, beside, neighbour));
  }

  private void expectSameHits(SearchCall one, SearchCall other) {
    new Result(0, indices.hits(one)).expect(indices.hits(other), one);
  }

  /** Two hundred pairs of capitalised words that take 16 symbols together. */
  private static List<String> names(List<String> documents) {
    Pattern name = Pattern.compile("\\b[A-Z][a-z]{3,} [A-Z][a-z]{3,}\\b");
    return documents.stream()
        .flatMap(document -> name.matcher(document).results().map(match -> match.group()))
        .filter(found -> found.length() == 16)
        .distinct()
        .limit(200)
        .toList();
  }

  private static SearchCall marked(SearchCall search, String select) {
    return search.highlighted(Map.of("type", "fuzzy_regexp", "options", Map.of("select", select)));
  }

  private static SearchCall search(String index, String pattern, double budget) {
    return SearchCall.fuzzy(index, Map.of("value", pattern, "fuzziness", budget));
  }

  private static SearchCall search(String index, String pattern, double budget, Costs costs) {
    return SearchCall.fuzzy(
        index, Map.of("value", pattern, "fuzziness", budget, "costs", CostsSyntax.write(costs)));
  }

  static SearchCall clauses(String index, List<String> patterns, int edits) {
    List<Object> should =
        patterns.stream()
            .map(pattern -> search(index, pattern, edits).body().get("query"))
            .toList();
    return search(index, "", 0).with("query", Map.of("bool", Map.of("should", should)));
  }
}
