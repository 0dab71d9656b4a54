package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.harness.Response;

/**
 * {@code bench/run lists [PART...] [--url=URL]}: watch lists of names with two edits, on a node
 * with 1 GB of heap. The parts are {@code documents}, {@code pages}, {@code phrases} and {@code
 * refusal}.
 */
public final class ListsSection {
  private static final List<String> PARTS = List.of("documents", "pages", "phrases", "refusal");
  private static final int EDITS = 2;

  /** More clauses than this do not fit the heap. */
  private static final int MOST_CLAUSES = 1000;

  private final Indices indices;
  private final List<String> europarl = Corpus.europarl();
  private final List<String> names = names(europarl);

  private ListsSection(Indices indices) {
    this.indices = indices;
  }

  public static void main(String[] args) {
    PartsAndUrl chosen = PartsAndUrl.of(args, PARTS);
    ListsSection section = new ListsSection(new Indices(chosen.url()));
    if (chosen.has("documents")) {
      section.compare("Europarl", section.documents());
    }
    if (chosen.has("pages")) {
      List<String> pages = Corpus.joined(section.europarl, 32 << 10);
      String index = section.indices.ensure("europarl-pages", Indices.FUZZY_TEXT, pages, 1);
      section.compare("Europarl as pages of 32 KB", index);
    }
    if (chosen.has("phrases")) {
      section.asPhrases();
    }
    if (chosen.has("refusal")) {
      section.refuse();
    }
  }

  /** Half are pairs of capitalised words from the corpus, and half are such words paired anew. */
  static List<String> names(List<String> documents) {
    Pattern name = Pattern.compile("(?U)\\b\\p{Lu}\\p{Ll}{3,11} \\p{Lu}\\p{Ll}{3,11}\\b");
    List<String> names =
        new ArrayList<>(
            documents.stream()
                .flatMap(document -> name.matcher(document).results().map(MatchResult::group))
                .distinct()
                .toList());
    Random random = new Random(1);
    Collections.shuffle(names, random);
    Set<String> chosen = new LinkedHashSet<>();
    for (int i = 0; chosen.size() < 10_000; i++) {
      String other = names.get(random.nextInt(names.size()));
      chosen.add(names.get(i));
      chosen.add(names.get(i).replaceAll(" .*", "") + other.substring(other.indexOf(' ')));
    }
    return List.copyOf(chosen).subList(0, 10_000);
  }

  private String documents() {
    return indices.ensure("europarl", Indices.FUZZY_TEXT, europarl, 1);
  }

  private void compare(String text, String index) {
    indices.warmUp(List.of(list(index, 10), list(index, 1000), clauses(index, 100)));
    Table table =
        new Table("Names in " + text + ": ms (hits)", "Names", "A list", "A clause for each");
    List<Result> lists = new ArrayList<>();
    Result ofClauses = Result.REFUSED;
    for (int count = 10; count <= names.size(); count *= 10) {
      List<SearchCall> searches = new ArrayList<>(List.of(list(index, count)));
      if (count <= MOST_CLAUSES) {
        searches.add(clauses(index, count));
      }
      List<Result> results = indices.timeInTurns(searches);
      lists.add(results.get(0));
      if (count <= MOST_CLAUSES) {
        ofClauses = results.get(1).expect(results.get(0).hits(), count + " clauses");
      }
      table.row(count, results.get(0), count <= MOST_CLAUSES ? ofClauses : Double.NaN);
    }
    double thousand = lists.get(2).millis();
    Table.atMost("1,000 names, as a list over as clauses", thousand / ofClauses.millis(), 1);
    Table.atMost("10,000 names over 1,000", lists.get(3).millis() / thousand, 10);
  }

  /** The same names as {@code fuzzy_phrase} with its defaults. */
  private void asPhrases() {
    String index = documents();
    IntFunction<SearchCall> phrases =
        count -> SearchCall.of(index, "fuzzy_phrase", Map.of("value", names.subList(0, count)));
    indices.warmUp(List.of(phrases.apply(10), phrases.apply(1000)));
    Table table = new Table("Names as phrases in Europarl: ms (hits)", "Names", "A list");
    for (int count = 10; count <= names.size(); count *= 10) {
      table.row(count, indices.time(phrases.apply(count)));
    }
  }

  /** Sends requests that do not fit the heap, and ordinary searches while each is being refused. */
  private void refuse() {
    String index = documents();
    SearchCall ordinary = list(index, 1);
    List<String> huge = names.stream().map(name -> "(?:" + name + "){700}").toList();
    Table table =
        new Table(
            "Requests that do not fit",
            "Request",
            "Status",
            "ms",
            "Other searches",
            "Of those refused");
    Map<String, SearchCall> requests = new LinkedHashMap<>();
    requests.put("5,000 clauses", clauses(index, 5000));
    requests.put("10,000 clauses", clauses(index, 10_000));
    requests.put(
        "a list of 10,000 names, each repeated 700 times",
        SearchCall.fuzzy(index, Map.of("value", huge)));
    int refusedInAll = 0;
    for (Map.Entry<String, SearchCall> request : requests.entrySet()) {
      SearchCall search = request.getValue();
      int[] status = {0};
      CompletableFuture<Double> millis =
          CompletableFuture.supplyAsync(() -> Timing.once(() -> status[0] = send(search).status()));
      int others = 0;
      int refused = 0;
      // The heap stays full until the collector has run, so the searches go on for a while after.
      for (int after = 0; after < 50; after += millis.isDone() ? 1 : 0, others++) {
        refused += send(ordinary).status() == 200 ? 0 : 1;
      }
      double took = millis.join();
      table.row(request.getKey(), status[0], took, others, refused);
      refusedInAll += refused;
    }
    Table.atMost("Other searches refused", refusedInAll, 0);
  }

  private Response send(SearchCall search) {
    return indices.client.send("POST", search.path(), search.body());
  }

  private SearchCall list(String index, int count) {
    return SearchCall.fuzzy(index, Map.of("value", names.subList(0, count), "fuzziness", EDITS));
  }

  private SearchCall clauses(String index, int count) {
    return CliffTable.clauses(index, names.subList(0, count), EDITS);
  }
}
