package org.fuzzyregexp.bench.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.fuzzyregexp.harness.Response;
import org.jspecify.annotations.Nullable;

/**
 * Builds and searches the benchmark's indices on a node with 1 GB of heap. Each has one shard, the
 * query cache off, and one segment, so that a search runs on one thread as the other tools do.
 */
final class Indices {
  static final String FUZZY_TEXT = "{\"type\": \"fuzzy_text\"}";

  private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("bench.warmup", 20));
  private static final Duration EFFORT = Duration.ofMillis(500);
  private static final int MIN_ROUNDS = 3;

  final Client client;
  private boolean isWarm;

  Indices(@Nullable String url) {
    client = url == null ? LocalNode.start(new NodeOptions().heap("1g")).client() : new Client(url);
  }

  static String nameFor(String name) {
    return "bench-" + name;
  }

  /** Builds an index of so many copies of the values, unless it exists, and returns its name. */
  String ensure(String name, String mapping, List<String> values, int copies) {
    String index = nameFor(name);
    if (client.send("HEAD", index, null).status() != 200) {
      load(index, mapping, values, copies);
      merge(index);
    }
    return index;
  }

  /** Builds an index anew from one client, and returns the seconds until all is searchable. */
  double load(String index, String mapping, List<String> values, int copies) {
    client.delete(index + "?ignore_unavailable=true");
    client.put(
        index,
        """
        {"settings": {"number_of_replicas": 0, "queries.cache.enabled": false, "refresh_interval": -1},
         "mappings": {"properties": {"body": %s}}}"""
            .formatted(mapping));
    // The kernel's files are too large to hold twice, and are written as JSON only as they go.
    boolean fits = values.stream().mapToLong(String::length).sum() < 1 << 28;
    Function<String, Object> asDocument = body -> Map.of("body", body);
    List<Object> documents =
        values.stream().map(fits ? asDocument.<Object>andThen(Json::write) : asDocument).toList();
    long start = System.nanoTime();
    for (int copy = 0; copy < copies; copy++) {
      client.index(index, documents, copy * documents.size(), done -> {});
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * As {@link #ensure}, but a {@code fuzzy_text} field in so many segments, which stay unmerged.
   */
  String ensureSegments(String name, List<String> values, int segments) {
    String index = nameFor(name);
    if (client.send("HEAD", index, null).status() != 200) {
      load(index, FUZZY_TEXT, List.of(), 0);
      client.put(index + "/_settings", Map.of("merge.policy.segments_per_tier", 10 * segments));
      for (int i = 0, size = values.size() / segments; i < segments; i++) {
        List<String> some = values.subList(i * size, (i + 1) * size);
        client.index(
            index, some.stream().map(body -> Map.of("body", body)).toList(), i * size, done -> {});
      }
    }
    return index;
  }

  void merge(String index) {
    client.post(index + "/_forcemerge?max_num_segments=1", null);
    client.post(index + "/_refresh", null);
  }

  /**
   * Gives each search an equal share of the warm-up, in turns, so the JIT compiler sees all. Later
   * warm-ups are shorter.
   */
  void warmUp(List<SearchCall> searches) {
    int turns = 4;
    long share = WARM_UP.toNanos() / (isWarm ? 5 : 1) / turns / searches.size();
    isWarm = true;
    for (int turn = 0; turn < turns; turn++) {
      for (SearchCall search : searches) {
        for (long end = System.nanoTime() + share; System.nanoTime() < end; ) {
          answer(search);
        }
      }
    }
  }

  boolean refuses(SearchCall search) {
    return client.send("POST", search.path(), search.body()).status() == 400;
  }

  JsonNode answer(SearchCall search) {
    return client.post(search.path(), search.body());
  }

  /** The median round trip, up to the last byte of the answer. */
  Result time(SearchCall search) {
    return timeInTurns(List.of(search)).get(0);
  }

  /** Times searches that are to be compared. They take turns, so that drift hits them alike. */
  List<Result> timeInTurns(List<SearchCall> searches) {
    return timeInTurns(Collections.nCopies(searches.size(), this), searches);
  }

  /** The same with a node for each search. */
  static List<Result> timeInTurns(List<Indices> nodes, List<SearchCall> searches) {
    List<Long> hits =
        IntStream.range(0, nodes.size()).mapToObj(i -> nodes.get(i).hits(searches.get(i))).toList();
    List<List<Double>> times = searches.stream().<List<Double>>map(s -> new ArrayList<>()).toList();
    long end = System.nanoTime() + EFFORT.toNanos() * searches.size();
    for (int round = 0; round < MIN_ROUNDS || System.nanoTime() < end; round++) {
      for (int i = 0; i < searches.size(); i++) {
        times.get(i).add(nodes.get(i).roundTrip(searches.get(i)));
      }
    }
    return IntStream.range(0, searches.size())
        .mapToObj(i -> new Result(Timing.median(times.get(i)), hits.get(i)))
        .toList();
  }

  long hits(SearchCall search) {
    return answer(search).requiredAt("/hits/total/value").asLong();
  }

  private double roundTrip(SearchCall search) {
    String body = Json.write(search.body());
    long start = System.nanoTime();
    Response response = client.send("POST", search.path(), body);
    double millis = (System.nanoTime() - start) / 1e6;
    if (response.status() != 200) {
      throw new IllegalStateException(search + " failed: " + response.body());
    }
    return millis;
  }
}
