package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;

/** The part of {@link ClusterIT} that holds aggregations over groups against the library. */
final class GroupsOnCluster {
  private static final String PATTERN = "timeout after (?<ms>\\d+) ms on (?<host>db\\d)";

  private final Map<String, Long> documentsByHost = new TreeMap<>();
  private final LongSummaryStatistics times = new LongSummaryStatistics();

  /** Makes an index of several shards with a runtime field, and counts with the library. */
  GroupsOnCluster(Client client, Random random) {
    client.put(
        "logs",
        """
        {"settings": {"number_of_shards": 4, "number_of_replicas": 1},
         "mappings": {
           "properties": {"line": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}},
           "runtime": {"call": {"type": "composite",
             "script": {"lang": "fuzzy_regexp", "source": %s, "params": {"field": "line"}},
             "fields": {"ms": {"type": "long"}, "host": {"type": "keyword"}}}}}}"""
            .formatted(Json.write(PATTERN)));
    List<String> lines = Stream.generate(() -> LogLines.draw(random)).limit(300).toList();
    client.index("logs", lines.stream().map(line -> Map.of("line", line)).toList());
    FuzzyRegexp regexp = FuzzyRegexp.compile(PATTERN);
    lines.forEach(line -> count(regexp.report(line).map(Report::matches).orElse(List.of())));
    assertTrue(times.getCount() > 100 && documentsByHost.size() >= 5);
  }

  private void count(List<Match> ofDocument) {
    Set<String> hosts = new HashSet<>();
    for (GroupMatch group :
        ofDocument.stream().flatMap(match -> match.groups().stream()).toList()) {
      if (group.group() == 2) {
        hosts.add(group.text());
      } else if (group.text().matches(" *\\d+ *")) {
        times.accept(Long.parseLong(group.text().strip()));
      }
    }
    hosts.forEach(host -> documentsByHost.merge(host, 1L, Long::sum));
  }

  /** The field {@code it} is the mapping's {@code call.ms} again, sent with the request. */
  void assertAggregations(Client client, String nodesOfShards) {
    JsonNode found =
        client
            .post(
                "logs/_search?request_cache=false&preference=_only_nodes:" + nodesOfShards,
                """
                {"size": 0, "runtime_mappings": {"it": %s},
                 "aggs": {"hosts": {"terms": {"field": "call.host", "size": 1000}},
                          "mapped": {"stats": {"field": "call.ms"}},
                          "sent": {"stats": {"field": "it"}}}}"""
                    .formatted(runtimeField()))
            .get("aggregations");
    Map<String, Long> hosts = new TreeMap<>();
    found
        .at("/hosts/buckets")
        .forEach(each -> hosts.put(each.get("key").asText(), each.get("doc_count").asLong()));
    assertEquals(documentsByHost, hosts);
    for (String name : List.of("mapped", "sent")) {
      assertEquals(times.getCount(), found.get(name).get("count").asLong());
      assertEquals(times.getAverage(), found.get(name).get("avg").asDouble(), 1e-9);
    }
  }

  private static String runtimeField() {
    return """
        {"type": "long", "script": {"lang": "fuzzy_regexp", "source": %s,
                                    "params": {"field": "line"}}}"""
        .formatted(Json.write(PATTERN));
  }
}
