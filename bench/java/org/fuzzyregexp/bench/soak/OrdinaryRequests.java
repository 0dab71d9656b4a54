package org.fuzzyregexp.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.learn.CostLearner;
import org.fuzzyregexp.learn.LearntCosts;

/**
 * Everyday searches of real text, whose answers the library works out beforehand with no index.
 * Writers put the same documents again and again, so segments come and merge while answers stay.
 */
final class OrdinaryRequests {
  private static final int BULK_DOCUMENTS = 50;
  private static final int SAMPLES = 20;

  /** What a search bar sends, and the query of ours that it stands for. */
  private record Typed(String query, CheckedQuery meaning) {}

  private final Prose prose;
  private final List<Typed> typed;

  OrdinaryRequests(Prose prose) {
    this.prose = prose;
    Map<String, Object> words = Map.of("value", "human rights");
    Map<String, Object> word = Map.of("value", "subsidiarity", "fuzziness", 1);
    Map<String, Object> prefix =
        Map.of(
            "value",
            "subsidiar\\S*",
            "case_insensitive",
            true,
            "whole_words",
            true,
            "fuzziness",
            0);
    Map<String, Object> capped = Map.of("value", "(?:Kyoto Protocol){e<=1}");
    typed =
        List.of(
            typed("{'match_phrase': {'body.fuzzy': 'human rights'}}", QueryKind.PHRASE, words),
            typed(lucene("subsidiarity~1"), QueryKind.PHRASE, word),
            typed(lucene("subsidiar*"), QueryKind.REGEXP, prefix),
            typed(lucene("/(?:Kyoto Protocol){e<=1}/"), QueryKind.REGEXP, capped));
  }

  private static String lucene(String typed) {
    return "{'query_string': {'query': 'body.fuzzy:" + typed + "'}}";
  }

  private Typed typed(String query, QueryKind kind, Map<String, Object> keys) {
    return new Typed(query.replace('\'', '"'), new CheckedQuery(prose.texts, kind, keys));
  }

  List<Function<Random, Request>> kinds() {
    return List.of(
        random -> search("search", "body", random),
        random -> search("search of `_source`", "plain", random),
        this::severalFields,
        this::searchBar,
        this::highlight,
        this::report,
        this::test,
        this::learn,
        this::bulk);
  }

  private Request search(String kind, String field, Random random) {
    CheckedQuery probe = prose.anyProbe(random);
    return search(kind, probe, probe.on(field), Map.of(), (id, hit) -> true);
  }

  private Request severalFields(Random random) {
    CheckedQuery probe = prose.anyProbe(random);
    Map<String, Object> keys = new HashMap<>(probe.keys);
    keys.put("fields", random.nextBoolean() ? List.of("*") : List.of("plain^0.5", "bo*"));
    Object query = Map.of(probe.kind.queryName(), keys);
    return search("search of several fields", probe, query, Map.of(), (id, hit) -> true);
  }

  private Request searchBar(Random random) {
    Typed bar = typed.get(random.nextInt(typed.size()));
    // As in Discover, it is a filter, so only hits and marks are checked.
    Object filter = Map.of("bool", Map.of("filter", Json.parse(bar.query())));
    return marked("search bar, marked", bar.meaning(), filter);
  }

  private Request highlight(Random random) {
    CheckedQuery probe = prose.anyProbe(random);
    return marked("500 hits marked as for Kibana", probe, probe.on("body"));
  }

  private static Request marked(String kind, CheckedQuery probe, Object query) {
    Map<String, Object> highlight =
        Map.of("fields", Map.of("*", Map.of()), "fragment_size", Integer.MAX_VALUE);
    return search(
        kind,
        probe,
        query,
        Map.of("size", 500, "highlight", highlight),
        (id, hit) -> hit.at("/highlight/body/0").asText().equals(probe.marked(id)));
  }

  private Request report(Random random) {
    CheckedQuery probe = prose.anyProbe(random);
    return search(
        "100 hits reported",
        probe,
        probe.on("body"),
        Map.of("size", 100, "ext", Map.of("fuzzy_regexp", Map.of())),
        (id, hit) -> probe.isReported(id, hit.at("/fields/_fuzzy_regexp")));
  }

  private static Request search(
      String kind,
      CheckedQuery probe,
      Object query,
      Map<String, Object> extras,
      BiPredicate<Integer, JsonNode> isRightHit) {
    Map<String, Object> body = new HashMap<>(extras);
    body.putAll(Map.of("query", query, "track_total_hits", true, "_source", false));
    boolean isScored = !(query instanceof Map<?, ?> map && map.containsKey("bool"));
    int hits = probe.hits().size();
    int shown = Math.min((int) extras.getOrDefault("size", 10), hits);
    Predicate<JsonNode> isRight =
        answer -> {
          for (JsonNode hit : answer.at("/hits/hits")) {
            int id = hit.get("_id").asInt();
            double score = probe.score(id);
            if (Double.isNaN(score)
                || (isScored && Math.abs(hit.get("_score").asDouble() - score) > 1e-6)
                || !isRightHit.test(id, hit)) {
              return false;
            }
          }
          return answer.at("/hits/total/value").asInt() == hits
              && answer.at("/hits/hits").size() == shown;
        };
    return new Request(kind, Prose.INDEX + "/_search", body, isRight);
  }

  private Request test(Random random) {
    CheckedQuery probe = prose.anyProbe(random);
    int id = probe.anyHit(random);
    String key = probe.kind == QueryKind.PHRASE ? "phrase" : "query";
    return new Request(
        "test route",
        "_fuzzy_regexp/test",
        Map.of(key, probe.keys, "text", prose.texts.get(id)),
        answer -> answer.path("highlight").asText().equals(probe.marked(id)));
  }

  private Request learn(Random random) {
    CostLearner learner = new CostLearner();
    List<Object> samples = new ArrayList<>();
    for (int id : random.ints(SAMPLES, 0, prose.texts.size()).toArray()) {
      String truth = prose.texts.get(id);
      String text = truth.replace("he", "be").replace("ri", "r1");
      learner.add(text, truth);
      samples.add(Map.of("text", text, "truth", truth));
    }
    LearntCosts learnt = learner.learn();
    JsonNode pairs = Json.parse(Json.write(CostsSyntax.write(learnt.costs()))).path("pairs");
    return new Request(
        "learning from 20 samples",
        "_fuzzy_regexp/learn",
        Map.of("samples", samples),
        answer ->
            answer.path("fuzziness").asText().equals(learnt.fuzziness().toString())
                && elements(answer.at("/costs/pairs")).equals(elements(pairs)));
  }

  private static Set<JsonNode> elements(JsonNode array) {
    Set<JsonNode> elements = new HashSet<>();
    array.forEach(elements::add);
    return elements;
  }

  private Request bulk(Random random) {
    StringBuilder lines = new StringBuilder();
    for (int id : random.ints(BULK_DOCUMENTS, 0, prose.texts.size()).toArray()) {
      lines.append(Json.write(Map.of("index", Map.of("_id", "" + id)))).append('\n');
      lines.append(Json.write(Prose.document(prose.texts.get(id)))).append('\n');
    }
    return new Request(
        "indexing 50 documents",
        Prose.INDEX
            + "/_bulk"
            + (random.nextBoolean() ? "" : "?pipeline=" + GroupRequests.PIPELINE),
        lines.toString(),
        answer -> answer.path("items").size() == BULK_DOCUMENTS);
  }
}
