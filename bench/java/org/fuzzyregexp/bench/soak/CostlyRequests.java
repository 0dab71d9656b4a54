package org.fuzzyregexp.bench.soak;

import static org.fuzzyregexp.bench.soak.Request.clause;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.Client;

/** Requests at or past the limits, on huge values made so that the right answer is plain. */
final class CostlyRequests {
  private static final String INDEX = "soak-huge";
  private static final String PIPELINE = "soak-endless";
  private static final String LARGE = "(?:[a-d]{900}|[ab]c*){15}";
  private static final String TEST_ROUTE = "_fuzzy_regexp/test";
  private static final int PASSAGE_START = 300_000;
  private static final int PASSAGE_LENGTH = 100_000;
  private static final int PASSAGE_EDITS = 500;

  /** The letters are a to d, so no pattern that ends in this matches, and no n-gram shows it. */
  private static final String IMPOSSIBLE = "(?-f:[^a-d])";

  private static final Map<String, Object> REPORT = Map.of("ext", Map.of("fuzzy_regexp", Map.of()));

  private final String letters = letters(5_000_000, new Random(1));
  private final String accents =
      "pay-\nme" + "\u0301".repeat(500_000) + "nt" + " ﬁ".repeat(200_000);
  private final String pairs = "ab".repeat(450_000);

  private static String letters(int length, Random random) {
    StringBuilder text = new StringBuilder();
    random.doubles(length).forEach(share -> text.append((char) ('a' + 4 * share)));
    return text.toString();
  }

  void fill(Client client) {
    client.delete(INDEX + "?ignore_unavailable=true");
    client.put(
        INDEX,
        """
        {"settings": {"number_of_replicas": 0}, "mappings": {"properties": {
          "letters": {"type": "fuzzy_text"}, "plain": {"type": "text", "index": false},
          "accents": {"type": "fuzzy_text"},
          "pairs": {"type": "fuzzy_text"}, "graph": {"type": "fuzzy_graph"}}}}""");
    client.index(
        INDEX,
        List.of(
            Map.of("letters", letters),
            Map.of("plain", letters),
            Map.of("pairs", pairs),
            Map.of("graph", graph()),
            Map.of("accents", accents)));
    Map<String, Object> endless =
        Map.of("field", "line", "value", "(?<all>" + LARGE + ")" + IMPOSSIBLE, "fuzziness", 500);
    client.put("_ingest/pipeline/" + PIPELINE, GroupRequests.pipeline(endless));
  }

  /** 60,000 nodes. Each stretch of the letters is followed by an x or a y. */
  private Map<String, Object> graph() {
    List<Object> slots = new ArrayList<>();
    for (int start = 0; start < 1_000_000; start += 50) {
      slots.add(letters.substring(start, start + 50));
      slots.add(List.of("x", "y"));
    }
    return Map.of("slots", slots);
  }

  List<Function<Random, Request>> kinds() {
    String large = LARGE + IMPOSSIBLE;
    Map<String, Object> gap = Map.of("type", "log", "open", 1, "extend", 0.7);
    Map<String, Object> gaps = Map.of("insert", gap, "delete", gap);
    return List.of(
        random -> fruitless("14,000 states on 5 MB", anyHuge(random), options(large, 500)),
        random ->
            fruitless(
                "logarithmic gaps on 5 MB",
                anyHuge(random),
                Map.of("value", large, "fuzziness", 500, "costs", gaps)),
        random ->
            fruitless(
                "an automaton that outgrows its cache",
                anyHuge(random),
                options("a[a-d]{30}b[ab]{9}" + IMPOSSIBLE, 3)),
        this::manyWords,
        this::manyClauses,
        this::longList,
        random ->
            fruitless(
                "caps and lookaround on 5 MB",
                anyHuge(random),
                Map.of(
                    "value", "(?<=a[a-d]{200})(?:[ab][a-d]{40}){i<=3,d<=3,s<=3}(?=[a-d]{0,200}x)")),
        random ->
            fruitless(
                "a primer on both strands of 5 MB",
                anyHuge(random),
                Map.of("value", "GKTNNGTTGKGGTGTTTGKTGGTGTGGTTG", "alphabet", "dna")),
        random -> phraseUnderAccents(),
        this::endlessRuntimeField,
        random ->
            new Request(
                "endless work in the processor",
                INDEX + "/_doc/line?pipeline=" + PIPELINE,
                Map.of("line", letters.substring(0, 500_000)),
                answer -> answer.has("result")),
        random -> learningFromABook(),
        random -> passage(),
        random -> endlessReport(random.nextBoolean()),
        random -> manyMatches(),
        random -> wholeValueOnTestRoute(),
        this::walk,
        random ->
            new Request(
                "indexing 5 MB",
                INDEX + "/_doc/0",
                Map.of("letters", letters),
                answer -> answer.path("result").asText().equals("updated")),
        random ->
            new Request(
                "indexing a graph of 1 MB",
                INDEX + "/_doc/3",
                Map.of("graph", graph()),
                answer -> answer.path("result").asText().equals("updated")),
        this::overALimit);
  }

  private static String anyHuge(Random random) {
    return random.nextBoolean() ? "letters" : "plain";
  }

  private static Map<String, Object> options(String pattern, int edits) {
    return Map.of("value", pattern, "fuzziness", edits);
  }

  private static Request search(
      String kind, Object query, Map<String, Object> extras, Predicate<JsonNode> isRight) {
    Map<String, Object> body = new HashMap<>(extras);
    body.putAll(Map.of("query", query, "_source", false));
    return new Request(kind, INDEX + "/_search", body, isRight);
  }

  private static Request fruitless(String kind, String field, Map<String, Object> options) {
    return fruitless(kind, clause(field, options));
  }

  private static Request fruitless(String kind, Object query) {
    return search(
        kind,
        query,
        Map.of("timeout", "1s"),
        answer -> answer.at("/hits/total/value").asInt(-1) == 0);
  }

  private Request manyWords(Random random) {
    String words =
        IntStream.range(0, 1500)
            .mapToObj(i -> letters(11, random))
            .collect(Collectors.joining("|"));
    return fruitless("1,500 words", "letters", options("(?:" + words + ")" + IMPOSSIBLE, 2));
  }

  private Request manyClauses(Random random) {
    List<Object> clauses = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      String pattern = "(?:[a-d]{900}){20}" + letters(9, random) + IMPOSSIBLE;
      clauses.add(clause("letters", options(pattern, 1)));
    }
    return fruitless("300 clauses of 18,000 states", Map.of("bool", Map.of("should", clauses)));
  }

  /** Each has three x, and an x is in no value. */
  private Request longList(Random random) {
    List<String> names =
        IntStream.range(0, 10_000).mapToObj(i -> letters(9, random) + "xxx").toList();
    return fruitless("a list of 10,000 patterns", "letters", Map.of("value", names));
  }

  private Request phraseUnderAccents() {
    return search(
        "a phrase under 500,000 accents, reported",
        Map.of("fuzzy_phrase", Map.of("accents", "Payment fi")),
        REPORT,
        answer -> firstMatches(answer).at("/0/end").asInt() == accents.indexOf('ﬁ') + 1);
  }

  private Request endlessRuntimeField(Random random) {
    Map<String, Object> params = Map.of("field", anyHuge(random), "fuzziness", 500);
    Object field =
        Map.of("type", "keyword", "script", GroupRequests.script(LARGE + IMPOSSIBLE, params));
    return search(
        "endless work in a runtime field",
        Map.of("exists", Map.of("field", "caught")),
        Map.of("timeout", "1s", "runtime_mappings", Map.of("caught", field)),
        answer -> answer.at("/hits/total/value").asInt(-1) == 0);
  }

  private Request learningFromABook() {
    String truth = letters.substring(0, 500_000);
    Object sample = Map.of("text", truth.replace("abcd", "abcz"), "truth", truth);
    return new Request(
        "learning from 500 KB",
        "_fuzzy_regexp/learn",
        Map.of("samples", List.of(sample)),
        answer -> answer.at("/costs/pairs").findValuesAsText("text").equals(List.of("z")));
  }

  /** An x is in no value, so each costs one edit and no alignment does better. */
  private Request passage() {
    char[] passage = letters.substring(PASSAGE_START, PASSAGE_START + PASSAGE_LENGTH).toCharArray();
    for (int edit = 0; edit < PASSAGE_EDITS; edit++) {
      passage[100 + edit * (PASSAGE_LENGTH / PASSAGE_EDITS)] = 'x';
    }
    return search(
        "100,000 symbols with 1,000 edits, reported",
        clause("letters", options(new String(passage), 1000)),
        REPORT,
        answer -> {
          JsonNode match = firstMatches(answer).path(0);
          return match.path("start").asInt() == PASSAGE_START
              && match.path("end").asInt() == PASSAGE_START + PASSAGE_LENGTH
              && match.path("cost").asDouble() == PASSAGE_EDITS;
        });
  }

  private static JsonNode firstMatches(JsonNode answer) {
    return answer.at("/hits/hits/0/fields/_fuzzy_regexp/0/matches");
  }

  /** Minutes of work after the search phase, which only a cancellation cuts short. */
  private Request endlessReport(boolean onTestRoute) {
    Map<String, Object> report =
        Map.of("select", "longest", "mark", "coverage", "significance", 0.5);
    Map<String, Object> options =
        Map.of("value", "(?:ab|[ac]){1,3000}", "fuzziness", 900, "report", report);
    String marked = "<em>" + pairs + "</em>";
    if (onTestRoute) {
      return new Request(
          "endless work on the test route",
          TEST_ROUTE,
          Map.of("query", options, "text", pairs),
          answer -> answer.path("highlight").asText().equals(marked));
    }
    return search(
        "endless highlighting",
        Map.of("bool", Map.of("filter", clause("pairs", options))),
        Map.of("highlight", Map.of("type", "fuzzy_regexp", "fields", Map.of("pairs", Map.of()))),
        answer -> answer.at("/hits/hits/0/highlight/pairs/0").asText().equals(marked));
  }

  private Request manyMatches() {
    Map<String, Object> options =
        Map.of("value", "(?:(a)(b)){10}", "fuzziness", 0, "report", Map.of("max_matches", 10_000));
    return search(
        "10,000 matches with 20 groups each",
        clause("pairs", options),
        REPORT,
        answer ->
            firstMatches(answer).size() == 10_000
                && firstMatches(answer).at("/9999/groups/19/end").asInt() == 200_000);
  }

  private Request wholeValueOnTestRoute() {
    return new Request(
        "one match of 5 MB on the test route",
        TEST_ROUTE,
        Map.of("query", options("(x.*)(y)", 1), "text", "x" + letters + "y"),
        answer -> answer.at("/matches/0/groups/0/end").asInt() == letters.length() + 1);
  }

  private Request walk(Random random) {
    int start = 50 * random.nextInt(19_000);
    String walk =
        letters.substring(start, start + 50)
            + "y"
            + letters.substring(start + 50, start + 100)
            + "z";
    return search(
        "a walk in a graph of 1 MB, reported",
        clause("graph", options(walk, 10)),
        REPORT,
        answer -> firstMatches(answer).at("/0/cost").asDouble() == 1);
  }

  private Request overALimit(Random random) {
    List<Map.Entry<String, Map<String, Object>>> breaches =
        List.of(
            Map.entry("max_pattern_length", options("a".repeat(100_001), 1)),
            Map.entry("max_states", options("(?:(?:[ab]{1000}){1000}){1000}", 1)),
            Map.entry("max_nesting", options("(".repeat(20_000) + ")".repeat(20_000), 1)),
            Map.entry("max_states", options("(?:(?:(?:abcdef){e<=40}){e<=40}[ab]{99}){e<=400}", 1)),
            Map.entry("max_patterns", Map.of("value", Collections.nCopies(10_001, "abc"))),
            Map.entry("max_fuzziness", options("abc", 1001)));
    Map.Entry<String, Map<String, Object>> breach = breaches.get(random.nextInt(breaches.size()));
    return new Request(
        "over a limit",
        INDEX + "/_search",
        Map.of("query", clause("letters", breach.getValue())),
        answer -> false,
        "fuzzy_regexp." + breach.getKey());
  }
}
