package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.Corpus;

/** Searches whose hits are highlighted. */
final class MarkingParts {
  private static final int HITS = 500;
  private static final int PASSAGE_LENGTH = 10_000;
  private static final int PASSAGE_EDITS = 20;
  private static final Map<String, Object> OURS = Map.of("type", "fuzzy_regexp");
  private static final Map<String, Object> UNIFIED = Map.of("type", "unified");

  /** A pattern of ours and the words of a {@code match} query that marks much the same. */
  private record Counterparts(String pattern, int edits, String words) {
    SearchCall search(String index) {
      return SearchCall.fuzzy(index, Map.of("value", pattern, "fuzziness", edits))
          .with("size", HITS);
    }
  }

  private static final List<Counterparts> COUNTERPARTS =
      List.of(
          new Counterparts("Commission", 1, "Commission"),
          new Counterparts("Parlamento", 2, "Parlamento Parlament Parliament"),
          new Counterparts("(Mr|Madam) President", 2, "Madam President Presidente"));

  private MarkingParts() {}

  private static String index(Bench bench) {
    String mapping = "{\"type\": \"text\", \"fields\": {\"fuzzy\": " + Indices.FUZZY_TEXT + "}}";
    return bench.indices().ensure("marking", mapping, Corpus.europarl(), 1);
  }

  /** Our searches of both parts with their marks, by a label. */
  static Map<String, SearchCall> markedSearches(Bench bench) {
    Map<String, SearchCall> searches = new LinkedHashMap<>();
    for (Counterparts row : COUNTERPARTS) {
      SearchCall search = marked(bench.indices(), row.search(index(bench)), OURS);
      searches.put("`" + row.pattern() + "`, 500 hits marked", search);
    }
    searches.put("a passage of 10,000 symbols, marked", passageSearch(bench));
    return searches;
  }

  /** The cost of marking is the time with highlights less the time of that search without. */
  static void manyHits(Bench bench) {
    Indices indices = bench.indices();
    String index = index(bench);
    List<List<SearchCall>> rows = new ArrayList<>();
    for (Counterparts row : COUNTERPARTS) {
      SearchCall ours = row.search(index);
      SearchCall match = SearchCall.of(index, "match", row.words()).with("size", HITS);
      rows.add(
          List.of(
              ours,
              marked(indices, ours, OURS),
              marked(indices, ours, Map.of()),
              match,
              marked(indices, match, UNIFIED)));
    }
    indices.warmUp(rows.stream().flatMap(List::stream).toList());
    Table table =
        new Table(
            "Marking 500 hits: ms added to the search",
            "Pattern",
            "Edits",
            "`fuzzy_regexp` highlighter",
            "No type named",
            "`unified`, `match` query");
    List<Double> typedRatios = new ArrayList<>();
    List<Double> untypedRatios = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      List<Double> times = indices.timeInTurns(rows.get(i)).stream().map(Result::millis).toList();
      double typed = times.get(1) - times.get(0);
      double untyped = times.get(2) - times.get(0);
      double unified = times.get(4) - times.get(3);
      Counterparts shown = COUNTERPARTS.get(i);
      table.row("`" + shown.pattern() + "`", shown.edits(), typed, untyped, unified);
      typedRatios.add(typed / unified);
      untypedRatios.add(untyped / unified);
    }
    Table.atMost("Our highlighter / `unified`", Timing.geometricMean(typedRatios), 2);
    Table.atMost("No type named / `unified`", Timing.geometricMean(untypedRatios), 2);
  }

  /** Looks for the start of the longest document, edited, and has it marked. */
  private static SearchCall passageSearch(Bench bench) {
    String longest =
        bench.documents(Text.PROSE).stream()
            .max(Comparator.comparing(String::length))
            .orElseThrow();
    Map<String, Object> options =
        Map.of(
            "value",
            edited(longest.substring(0, PASSAGE_LENGTH)),
            "literal",
            true,
            "fuzziness",
            PASSAGE_EDITS);
    return SearchCall.fuzzy(bench.index(Text.PROSE), options).highlighted(OURS);
  }

  static void longPassage(Bench bench) {
    SearchCall search = passageSearch(bench);
    String snippet = bench.indices().answer(search).at("/hits/hits/0/highlight/body/0").asText();
    if (snippet.indexOf("</em>") - snippet.indexOf("<em>") < PASSAGE_LENGTH - PASSAGE_EDITS) {
      throw new IllegalStateException("The passage is not marked in: " + snippet);
    }
    bench.indices().warmUp(List.of(search));
    Result ours = bench.indices().time(search);
    Result exact = bench.scanners.hyperscan(new Probe(Text.PROSE, "subsidiarity", 0)).scan();
    Result fuzzy = bench.scanners.hyperscan(new Probe(Text.PROSE, "subsidiarity", 1)).scan();
    Table table = new Table("A long passage: ms (hits)", "Search", "Time");
    table.row("Ours: 10,000 symbols with 20 edits, found and marked", ours);
    table.row("Hyperscan's scan for `subsidiarity` with 1 edit", fuzzy);
    table.row("Hyperscan's scan for `subsidiarity` with no edit", exact);
    Table.atLeast("Hyperscan with no edit / ours", exact.millis() / ours.millis(), 1);
  }

  private static SearchCall marked(Indices indices, SearchCall plain, Map<String, Object> options) {
    SearchCall marked = plain.highlighted(options);
    if (indices.answer(marked).at("/hits/hits").findValues("highlight").size() != HITS) {
      throw new IllegalStateException(marked + " does not mark " + HITS + " hits");
    }
    return marked;
  }

  /** Substitutes, inserts and deletes in turn, at random places. */
  private static String edited(String passage) {
    Random random = new Random(4);
    StringBuilder edited = new StringBuilder(passage);
    for (int edit = 0; edit < PASSAGE_EDITS; edit++) {
      int at = random.nextInt(edited.length());
      switch (edit % 3) {
        case 0 -> edited.setCharAt(at, 'x');
        case 1 -> edited.insert(at, 'x');
        default -> edited.deleteCharAt(at);
      }
    }
    return edited.toString();
  }
}
