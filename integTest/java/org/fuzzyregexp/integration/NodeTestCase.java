package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.fuzzyregexp.harness.Response;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The base of tests that need a node. All of them share one, started on first use, or the running
 * one that {@code -Dtests.url} names. A test that changes a cluster setting must put it back.
 */
@ExtendWith(Seeded.class)
public abstract class NodeTestCase {
  protected static final Client client = connect();

  private static final List<String> createdIndices = new ArrayList<>();

  private static Client connect() {
    String url = System.getProperty("tests.url", "");
    return url.isEmpty() ? LocalNode.start(NodeOptions.forTests()).client() : new Client(url);
  }

  /**
   * Creates an index of one shard that lives until the class's last test ends, and returns its
   * name.
   *
   * @param properties the JSON object under {@code mappings.properties}
   * @param documents JSON strings or maps, which get the ids 0, 1, 2 and so on
   */
  protected static String indexOf(String properties, Object... documents) {
    String index =
        createIndex(
            """
            {"settings": {"number_of_replicas": 0}, "mappings": {"properties": %s}}"""
                .formatted(properties));
    client.index(index, List.of(documents));
    return index;
  }

  /** As {@link #indexOf}, for an empty index with the whole body of the request given. */
  protected static String createIndex(Object body) {
    String index = "test-" + UUID.randomUUID();
    client.put(index, body);
    createdIndices.add(index);
    return index;
  }

  /** The answer to a search that must succeed on every shard. */
  protected static JsonNode search(String index, Object body) {
    return client.post(index + "/_search", body);
  }

  /** The ids of a search's hits, in their order. */
  protected static List<String> ids(JsonNode answer) {
    List<String> ids = new ArrayList<>();
    answer.at("/hits/hits").forEach(hit -> ids.add(hit.get("_id").asText()));
    return ids;
  }

  /** Asserts a 400 whose reasons hold each of the phrases. */
  protected static void assertRefused(Response response, String... phrases) {
    assertEquals(400, response.status(), response.body());
    for (String phrase : phrases) {
      assertTrue(
          response.reasons().contains(phrase), () -> "no [" + phrase + "] in " + response.body());
    }
  }

  static void withSetting(String name, Object value, Runnable test) {
    client.put("_cluster/settings", Map.of("persistent", Map.of(name, value)));
    try {
      test.run();
    } finally {
      client.put("_cluster/settings", Map.of("persistent", Collections.singletonMap(name, null)));
    }
  }

  static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
    while (!condition.getAsBoolean()) {
      assertTrue(System.nanoTime() < deadline, "waited in vain for " + what);
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  /**
   * What the request circuit breaker holds. A request gives its share back just after it answers.
   */
  static long breakerBytes() {
    JsonNode request = client.get("_nodes/stats/breaker").findValue("request");
    return request.get("estimated_size_in_bytes").asLong();
  }

  /** A server that does not count the memory of queries makes a 400 of a breaker's trip there. */
  static int statusOfTripInQueryBuilding() {
    boolean counts =
        Stream.of(SearchExecutionContext.class.getMethods())
            .anyMatch(method -> method.getName().equals("addCircuitBreakerMemory"));
    return counts ? 429 : 400;
  }

  @AfterAll
  static void deleteCreatedIndices() {
    createdIndices.forEach(index -> client.delete(index + "?ignore_unavailable=true"));
    createdIndices.clear();
  }
}
