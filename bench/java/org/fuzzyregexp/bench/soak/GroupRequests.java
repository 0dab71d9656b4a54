package org.fuzzyregexp.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.report.GroupMatch;

/** Runtime fields and the ingest processor on everyday text, held against the library. */
final class GroupRequests {
  static final String PIPELINE = "soak-groups";

  private static final String PATTERN = "(?<kind>Article|Amendment|paragraph) (?<number>\\d+)";

  private final Prose prose;
  private final CheckedQuery everyMatch;
  private final CheckedQuery bestMatch;
  private final Map<String, Integer> documentsByKind = new HashMap<>();

  GroupRequests(Prose prose) {
    this.prose = prose;
    everyMatch = new CheckedQuery(prose.texts, QueryKind.REGEXP, Map.of("value", PATTERN));
    Map<String, Object> best = Map.of("value", PATTERN, "report", Map.of("max_matches", 1));
    bestMatch = new CheckedQuery(prose.texts, QueryKind.REGEXP, best);
    for (int id : everyMatch.hits()) {
      everyMatch.matches(id).stream()
          .flatMap(match -> match.groups().stream())
          .filter(group -> group.group() == 1)
          .map(GroupMatch::text)
          .distinct()
          .forEach(kind -> documentsByKind.merge(kind, 1, Integer::sum));
    }
  }

  void fill(Client client) {
    Map<String, Object> keys = Map.of("field", "body", "value", PATTERN, "target_field", "cited");
    client.put("_ingest/pipeline/" + PIPELINE, pipeline(keys));
    Map<String, Object> subFields =
        Map.of("kind", Map.of("type", "keyword"), "number", Map.of("type", "long"));
    Map<String, Object> composite =
        Map.of(
            "type",
            "composite",
            "script",
            script(PATTERN, Map.of("field", "body")),
            "fields",
            subFields);
    client.put(Prose.INDEX + "/_mapping", Map.of("runtime", Map.of("law", composite)));
  }

  static Map<String, Object> pipeline(Map<String, Object> keys) {
    return Map.of("processors", List.of(Map.of("fuzzy_regexp", keys)));
  }

  static Map<String, Object> script(String pattern, Map<String, Object> params) {
    return Map.of("lang", "fuzzy_regexp", "source", pattern, "params", params);
  }

  List<Function<Random, Request>> kinds() {
    return List.of(this::aggregation, this::simulation);
  }

  /** Over the mapping's composite field, or over a field of the request that reads the source. */
  private Request aggregation(Random random) {
    Object own = Map.of("type", "keyword", "script", script(PATTERN, Map.of("field", "plain")));
    Object terms = Map.of("field", random.nextBoolean() ? "law.kind" : "own", "size", 10_000);
    return new Request(
        "aggregation over a group",
        Prose.INDEX + "/_search?size=0&request_cache=false",
        Map.of(
            "runtime_mappings",
            Map.of("own", own),
            "aggs",
            Map.of("kinds", Map.of("terms", terms))),
        answer -> {
          Map<String, Integer> found = new HashMap<>();
          for (JsonNode bucket : answer.at("/aggregations/kinds/buckets")) {
            found.put(bucket.get("key").asText(), bucket.get("doc_count").asInt());
          }
          return found.equals(documentsByKind);
        });
  }

  private Request simulation(Random random) {
    int id = bestMatch.anyHit(random);
    List<GroupMatch> groups = bestMatch.matches(id).get(0).groups();
    return new Request(
        "ingest processor",
        "_ingest/pipeline/" + PIPELINE + "/_simulate",
        Map.of("docs", List.of(Map.of("_source", Map.of("body", prose.texts.get(id))))),
        answer -> {
          JsonNode cited = answer.at("/docs/0/doc/_source/cited");
          return cited.size() == groups.size()
              && groups.stream()
                  .allMatch(each -> cited.path(each.name()).asText().equals(each.text()));
        });
  }
}
