package org.fuzzyregexp.bench.soak;

import static org.fuzzyregexp.bench.soak.Request.clause;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;

/**
 * Everyday searches of real text, whose answers the library works out beforehand with no index.
 * Writers put the same documents again and again, so segments come and merge while answers stay.
 */
final class OrdinaryRequests {
  private static final String INDEX = "soak-prose";
  private static final int DOCUMENTS = 6000;
  private static final int BULK_DOCUMENTS = 50;

  /** A pattern, and by id the report of each document that it matches. */
  private record Probe(Map<String, Object> options, Map<Integer, Report> hits) {}

  private final List<String> texts = Corpus.europarl().subList(0, DOCUMENTS);
  private final List<Probe> probes =
      List.of(
          probe("subsidiarity", 2),
          probe("human rights", 2),
          probe("(financial|economic) (crisis|perspective)", 2),
          probe("[A-C][0-9]-[0-9]{4}/[0-9]{4}", 1),
          probe("(?i)ευρωπαϊκή ένωση", 2),
          probe("Commission", 1),
          probe(Pattern.quote(longestText().substring(0, 1000)), 20));

  private String longestText() {
    return texts.stream().max(Comparator.comparing(String::length)).orElseThrow();
  }

  private Probe probe(String pattern, int edits) {
    FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(edits).compile();
    Map<Integer, Report> hits = new HashMap<>();
    for (int id = 0; id < texts.size(); id++) {
      Report report = regexp.report(texts.get(id)).orElse(null);
      if (report != null) {
        hits.put(id, report);
      }
    }
    if (hits.isEmpty()) {
      throw new IllegalStateException(pattern + " matches nothing, so it would check little");
    }
    return new Probe(Map.of("value", pattern, "fuzziness", edits), hits);
  }

  void fill(Client client) {
    client.delete(INDEX + "?ignore_unavailable=true");
    client.put(
        INDEX,
        """
        {"settings": {"number_of_shards": 2, "number_of_replicas": 0}, "mappings": {"properties": {
          "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}},
          "plain": {"type": "text", "index": false}}}}""");
    client.index(INDEX, texts.stream().map(OrdinaryRequests::document).toList());
  }

  private static Map<String, String> document(String text) {
    return Map.of("body", text, "plain", text);
  }

  List<Function<Random, Request>> kinds() {
    return List.of(
        random -> search("search", "body", Map.of(), random, (hit, report) -> true),
        random -> search("search of `_source`", "plain", Map.of(), random, (hit, report) -> true),
        this::highlight,
        this::report,
        this::test,
        this::bulk);
  }

  private Request highlight(Random random) {
    Map<String, Object> highlight =
        Map.of("fields", Map.of("*", Map.of()), "fragment_size", Integer.MAX_VALUE);
    return search(
        "500 hits marked as for Kibana",
        "body",
        Map.of("size", 500, "highlight", highlight),
        random,
        (hit, report) ->
            hit.at("/highlight/body/0")
                .asText()
                .replace("</em><em>", "")
                .equals(marked(texts.get(hit.get("_id").asInt()), report)));
  }

  private static String marked(String text, Report report) {
    StringBuilder marked = new StringBuilder(text);
    for (int i = report.matches().size() - 1; i >= 0; i--) {
      Match match = report.matches().get(i);
      marked.insert(match.end(), "</em>").insert(match.start(), "<em>");
    }
    return marked.toString().replace("</em><em>", "");
  }

  private Request report(Random random) {
    return search(
        "100 hits reported",
        "body",
        Map.of("size", 100, "ext", Map.of("fuzzy_regexp", Map.of())),
        random,
        (hit, report) -> sameMatches(hit.at("/fields/_fuzzy_regexp/0/matches"), report));
  }

  private static boolean sameMatches(JsonNode matches, Report report) {
    List<List<Integer>> spans = new ArrayList<>();
    matches.forEach(m -> spans.add(List.of(m.get("start").asInt(), m.get("end").asInt())));
    return spans.equals(report.matches().stream().map(m -> List.of(m.start(), m.end())).toList());
  }

  private Request search(
      String kind,
      String field,
      Map<String, Object> extras,
      Random random,
      BiPredicate<JsonNode, Report> isRightHit) {
    Probe probe = probes.get(random.nextInt(probes.size()));
    Map<String, Object> body = new HashMap<>(extras);
    body.putAll(Map.of("query", clause(field, probe.options()), "track_total_hits", true));
    body.put("_source", false);
    int shown = Math.min((int) extras.getOrDefault("size", 10), probe.hits().size());
    Predicate<JsonNode> isRight =
        answer -> {
          for (JsonNode hit : answer.at("/hits/hits")) {
            Report report = probe.hits().get(hit.get("_id").asInt());
            if (report == null
                || Math.abs(hit.get("_score").asDouble() - 1 / (1 + report.cost())) > 1e-6
                || !isRightHit.test(hit, report)) {
              return false;
            }
          }
          return answer.at("/hits/total/value").asInt() == probe.hits().size()
              && answer.at("/hits/hits").size() == shown;
        };
    return new Request(kind, INDEX + "/_search", body, isRight);
  }

  private Request test(Random random) {
    Probe probe = probes.get(random.nextInt(probes.size()));
    int id = List.copyOf(probe.hits().keySet()).get(random.nextInt(probe.hits().size()));
    return new Request(
        "test route",
        "_fuzzy_regexp/test",
        Map.of("query", probe.options(), "text", texts.get(id)),
        answer -> sameMatches(answer.path("matches"), probe.hits().get(id)));
  }

  private Request bulk(Random random) {
    StringBuilder lines = new StringBuilder();
    for (int id : random.ints(BULK_DOCUMENTS, 0, DOCUMENTS).toArray()) {
      lines.append(Json.write(Map.of("index", Map.of("_id", "" + id)))).append('\n');
      lines.append(Json.write(document(texts.get(id)))).append('\n');
    }
    return new Request(
        "indexing 50 documents",
        INDEX + "/_bulk",
        lines.toString(),
        answer -> answer.path("items").size() == BULK_DOCUMENTS);
  }
}
