package org.fuzzyregexp.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.fuzzyregexp.harness.Response;

/** How soon a costly search ends after its timeout or its cancellation, as the client sees it. */
public final class StoppingSection {
  private static final String INDEX = "stopping";
  private static final String SEARCH = INDEX + "/_search";
  private static final String PAIRS = "ab".repeat(450_000);
  private static final Duration RUN_FOR = Duration.ofMillis(100);
  private static final int RUNS = 5;

  private record Search(String what, Object query) {
    Search(String what, String field, Map<String, Object> options) {
      this(what, clause(field, options));
    }
  }

  private record Request(String what, String path, Object body) {}

  private final Client client;

  private StoppingSection(Client client) {
    this.client = client;
  }

  public static void main(String[] args) {
    // By default the server's clock moves in steps of 200 ms, and may end a search before its time.
    NodeOptions exactClock = new NodeOptions().setting("thread_pool.estimated_time_interval", 0);
    try (LocalNode node = LocalNode.start(exactClock)) {
      new StoppingSection(node.client()).run();
    }
  }

  private void run() {
    fill();
    Table table =
        new Table(
            "Milliseconds until the answer, median of " + RUNS,
            "Search",
            "After a 100 ms timeout",
            "After a cancel request");
    List<Double> medians = new ArrayList<>();
    for (Search search : searches()) {
      Object query = search.query();
      List<Double> timeouts = new ArrayList<>();
      List<Double> cancellations = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        timeouts.add(afterTimeout(query));
        cancellations.add(afterCancel(SEARCH, Map.of("query", query, "_source", false)));
      }
      table.row(search.what(), Timing.median(timeouts), Timing.median(cancellations));
      medians.addAll(List.of(Timing.median(timeouts), Timing.median(cancellations)));
    }
    for (Request request : requestsWithoutTimeout()) {
      List<Double> cancellations = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        cancellations.add(afterCancel(request.path(), request.body()));
      }
      table.row(request.what(), Double.NaN, Timing.median(cancellations));
      medians.add(Timing.median(cancellations));
    }
    medians.removeIf(median -> median.isNaN());
    Table.atMost(
        "slowest stop, ms", medians.isEmpty() ? Double.NaN : Collections.max(medians), 100);
    client.delete(INDEX);
  }

  private void fill() {
    client.delete(INDEX + "?ignore_unavailable=true");
    client.put(
        INDEX,
        """
        {"settings": {"number_of_replicas": 0}, "mappings": {"properties": {
          "huge": {"type": "fuzzy_text"}, "huge_slow": {"type": "text", "index": false},
          "pairs": {"type": "fuzzy_text"},
          "prose": {"type": "fuzzy_text"}, "prose_slow": {"type": "text", "index": false}}}}""");
    String huge = letters(10_000_000, 1);
    List<Object> documents = new ArrayList<>();
    documents.add(Map.of("pairs", PAIRS));
    documents.add(Map.of("huge", huge));
    documents.add(Map.of("huge_slow", huge));
    Corpus.europarl().forEach(text -> documents.add(Map.of("prose", text, "prose_slow", text)));
    client.index(INDEX, documents);
  }

  private static String letters(int length, long seed) {
    StringBuilder text = new StringBuilder();
    new Random(seed).ints(length, 'a', 'e').forEach(text::appendCodePoint);
    return text.toString();
  }

  private static Object clause(String field, Object options) {
    return Map.of("fuzzy_regexp", Map.of(field, options));
  }

  /** Quick to compile, and with so many pieces to weigh that choosing among them takes longest. */
  private static Object costlyToPlan() {
    List<Object> clauses = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      String pattern = letters(30, i) + "[a-h]{150}";
      clauses.add(clause("prose", Map.of("value", pattern, "fuzziness", 4)));
    }
    return Map.of("bool", Map.of("should", clauses));
  }

  private static List<Search> searches() {
    String classes = "(?:[a-d]{900}|[ab]c*){15}(?-f:\\x00|a{40})";
    Map<String, Object> plain = Map.of("value", classes, "fuzziness", 500);
    Map<String, Object> gap = Map.of("type", "log", "open", 1, "extend", 0.7);
    Map<String, Object> gaps =
        Map.of("value", classes, "fuzziness", 500, "costs", Map.of("insert", gap, "delete", gap));
    Map<String, Object> longString =
        Map.of(
            "value", "ab".repeat(49_999) + "cc", "fuzziness", 400, "costs", Map.of("transpose", 1));
    String words =
        IntStream.range(0, 1500).mapToObj(i -> letters(11, i)).collect(Collectors.joining("|"));
    return List.of(
        new Search("One 10 MB value, 14,000 states", "huge", plain),
        new Search("The same from `_source`", "huge_slow", plain),
        new Search("The same with logarithmic gaps", "huge", gaps),
        new Search("A periodic value, a string of 100,000 symbols", "pairs", longString),
        new Search(
            "One 10 MB value, 1,500 words",
            "huge",
            Map.of(
                "value",
                "(?:" + words + ")(?-f:[^a-d])",
                "fuzziness",
                0.9,
                "costs",
                Map.of("substitute", 0.3))),
        new Search("Planning 300 clauses", costlyToPlan()),
        new Search("17,597 documents, no hit", "prose", plain),
        new Search("The same from `_source`", "prose_slow", plain));
  }

  /** A timeout covers neither the fetch phase nor the test route, so these are only cancelled. */
  private static List<Request> requestsWithoutTimeout() {
    Map<String, Object> report =
        Map.of("select", "longest", "mark", "coverage", "significance", 0.5);
    Object options = Map.of("value", "(?:ab|[ac]){1,3000}", "fuzziness", 900, "report", report);
    Object filter = Map.of("bool", Map.of("filter", clause("pairs", options)));
    Object highlight = Map.of("type", "fuzzy_regexp", "fields", Map.of("pairs", Map.of()));
    Object ext = Map.of("fuzzy_regexp", Map.of());
    Map<String, Object> params = Map.of("field", "pairs", "fuzziness", 900, "report", report);
    Object script =
        Map.of("lang", "fuzzy_regexp", "source", "(?:ab|[ac]){1,3000}", "params", params);
    Object fields = Map.of("caught", Map.of("type", "keyword", "script", script));
    return List.of(
        new Request(
            "Fetching a runtime field",
            SEARCH,
            Map.of(
                "query",
                Map.of("exists", Map.of("field", "pairs")),
                "runtime_mappings",
                fields,
                "fields",
                List.of("caught"),
                "_source",
                false)),
        new Request(
            "Highlighting one value", SEARCH, Map.of("query", filter, "highlight", highlight)),
        new Request("Reporting on one value", SEARCH, Map.of("query", filter, "ext", ext)),
        new Request(
            "The test route", "_fuzzy_regexp/test", Map.of("query", options, "text", PAIRS)));
  }

  /** NaN if the search ended by itself. */
  private double afterTimeout(Object query) {
    Object request = Map.of("query", query, "timeout", RUN_FOR.toMillis() + "ms", "_source", false);
    long start = System.nanoTime();
    JsonNode answer = client.post(SEARCH, request);
    double millis = millisSince(start) - RUN_FOR.toMillis();
    return answer.get("timed_out").asBoolean() ? millis : Double.NaN;
  }

  /** NaN if the search ended by itself. */
  private double afterCancel(String path, Object body) {
    CompletableFuture<Response> running =
        CompletableFuture.supplyAsync(() -> client.send("POST", path, body));
    long start;
    JsonNode cancelled;
    do {
      LockSupport.parkNanos(RUN_FOR.toNanos());
      start = System.nanoTime();
      cancelled =
          client.post("_tasks/_cancel?actions=indices:data/read/search,*/fuzzy_regexp/test", null);
    } while (cancelled.get("nodes").isEmpty() && !running.isDone());
    return running.join().body().contains("task_cancelled") ? millisSince(start) : Double.NaN;
  }

  private static double millisSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e6;
  }
}
