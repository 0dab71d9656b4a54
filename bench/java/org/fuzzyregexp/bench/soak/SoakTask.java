package org.fuzzyregexp.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.bench.soak.Request.Outcome;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.fuzzyregexp.harness.Response;

/**
 * {@code bench/run soak [SECONDS [URL]]}: eight clients load a node with 512 MB of heap for ten
 * minutes. Exits with 1 unless the node stays up, every answer is right or a clear refusal, and the
 * breakers empty. With a URL it loads that node, whose long searches it cancels, instead of its
 * own.
 */
public final class SoakTask {
  private static final int CLIENTS = 8;
  private static final double COSTLY_SHARE = 0.25;

  /** Searches and tests that run longer are cancelled, as an operator would. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final Duration SETTLING = Duration.ofSeconds(30);

  private record Answer(String kind, Outcome outcome, double millis) {}

  private final Client client;
  private final Prose prose = new Prose();
  private final GroupRequests groups = new GroupRequests(prose);
  private final List<Function<Random, Request>> ordinary =
      Stream.concat(new OrdinaryRequests(prose).kinds().stream(), groups.kinds().stream()).toList();
  private final CostlyRequests costly = new CostlyRequests();
  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();

  private SoakTask(Client client) {
    this.client = client;
  }

  public static void main(String[] args) {
    Duration length = Duration.ofSeconds(args.length > 0 ? Long.parseLong(args[0]) : 600);
    boolean passed = false;
    if (args.length > 1) {
      passed = new SoakTask(new Client(args[1])).run(length);
    } else {
      NodeOptions small = new NodeOptions().heap("512m").setting(Request.INGEST_TIMEOUT, "1s");
      try (LocalNode node = LocalNode.start(small)) {
        try {
          passed = new SoakTask(node.client()).run(length);
        } finally {
          if (!node.isAlive()) {
            System.out.println("The node died. Its log:\n" + node.log());
          }
        }
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private boolean run(Duration length) {
    prose.fill(client);
    groups.fill(client);
    costly.fill(client);
    long deadline = System.nanoTime() + length.toNanos();
    CompletableFuture<?>[] clients = new CompletableFuture<?>[CLIENTS];
    for (int number = 0; number < CLIENTS; number++) {
      Random random = new Random(number);
      clients[number] =
          CompletableFuture.runAsync(
              () -> load(random, deadline), task -> new Thread(task).start());
    }
    CompletableFuture<Void> all = CompletableFuture.allOf(clients);
    while (!all.isDone()) {
      LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
      cancelLongTasks();
    }
    printAnswers();
    all.join();
    long held = settledBreakerBytes();
    long wrong = answers.stream().filter(answer -> answer.outcome() == Outcome.WRONG).count();
    printMemory("after the load");
    boolean recovered = answersEachOrdinaryRequest();
    printMemory("at the end");
    System.out.printf(
        "%nAnswers that were neither right nor a clear refusal: %d%n"
            + "Bytes left in the request and in-flight breakers: %d%n"
            + "The node is up and answers each ordinary request rightly: %b%n",
        wrong, held, recovered);
    return wrong == 0 && held == 0 && recovered;
  }

  /** Throws, and so fails the soak, if the node does not answer. */
  private void load(Random random, long deadline) {
    while (System.nanoTime() < deadline) {
      List<Function<Random, Request>> kinds =
          random.nextDouble() < COSTLY_SHARE ? costly.kinds() : ordinary;
      Request request = kinds.get(random.nextInt(kinds.size())).apply(random);
      long start = System.nanoTime();
      Response response = send(request);
      Outcome outcome = request.judge(response);
      if (outcome == Outcome.WRONG) {
        print(outcome, request, response);
      }
      answers.add(new Answer(request.kind(), outcome, (System.nanoTime() - start) / 1e6));
    }
  }

  /** With the load gone, not even a refusal will do. */
  private boolean answersEachOrdinaryRequest() {
    Random random = new Random();
    boolean allRight = true;
    for (Function<Random, Request> kind : ordinary) {
      Request request = kind.apply(random);
      Response response = send(request);
      Outcome outcome = request.judge(response);
      if (outcome != Outcome.RIGHT) {
        print(outcome, request, response);
        allRight = false;
      }
    }
    return allRight;
  }

  private Response send(Request request) {
    return client.send("POST", request.path(), request.body());
  }

  private static void print(Outcome outcome, Request request, Response response) {
    System.out.printf(
        "%s: %s: %.400s got %d %.600s %.600s%n",
        outcome,
        request.kind(),
        Json.write(request.body()),
        response.status(),
        response.reasons(),
        response.body());
  }

  private void printMemory(String when) {
    JsonNode node =
        client.get("_nodes/stats/jvm,breaker,indices/query_cache").get("nodes").elements().next();
    System.out.printf(
        "%nThe heap %s: %d of %d MB in use, %d MB in the old generation, %d MB counted for the"
            + " query cache. Refusals so far: %d by the parent breaker, %d by the request"
            + " breaker.%n",
        when,
        node.at("/jvm/mem/heap_used_in_bytes").asLong() >> 20,
        node.at("/jvm/mem/heap_max_in_bytes").asLong() >> 20,
        node.at("/jvm/mem/pools/old/used_in_bytes").asLong() >> 20,
        node.at("/indices/query_cache/memory_size_in_bytes").asLong() >> 20,
        node.at("/breakers/parent/tripped").asLong(),
        node.at("/breakers/request/tripped").asLong());
  }

  /** The node may refuse these requests too while it is overloaded; the next round tries again. */
  private void cancelLongTasks() {
    String path = "_tasks?group_by=none&actions=indices:data/read/search,*/fuzzy_regexp/*";
    for (JsonNode task : client.send("GET", path, null).json().path("tasks")) {
      if (task.get("running_time_in_nanos").asLong() > PATIENCE.toNanos()) {
        String id = task.get("node").asText() + ":" + task.get("id").asText();
        client.send("POST", "_tasks/" + id + "/_cancel", null);
      }
    }
  }

  private long settledBreakerBytes() {
    long deadline = System.nanoTime() + SETTLING.toNanos();
    while (true) {
      JsonNode breakers = client.get("_nodes/stats/breaker").findValue("breakers");
      long held =
          Math.abs(breakers.at("/request/estimated_size_in_bytes").asLong(-1))
              + Math.abs(breakers.at("/inflight_requests/estimated_size_in_bytes").asLong(-1));
      if (held == 0 || System.nanoTime() > deadline) {
        return held;
      }
      LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
    }
  }

  private void printAnswers() {
    Table table =
        new Table(
            "Answers",
            "Request",
            "Right",
            "Timed out",
            "Cancelled",
            "429",
            "Wrong",
            "Median ms",
            "Slowest ms");
    Map<String, List<Answer>> byKind =
        answers.stream()
            .collect(Collectors.groupingBy(Answer::kind, TreeMap::new, Collectors.toList()));
    byKind.forEach(
        (kind, ofKind) -> {
          List<Object> cells = new ArrayList<>(List.of(kind));
          for (Outcome outcome : Outcome.values()) {
            cells.add(ofKind.stream().filter(answer -> answer.outcome() == outcome).count());
          }
          List<Double> times = ofKind.stream().map(Answer::millis).toList();
          cells.addAll(List.of(Timing.median(times), Collections.max(times)));
          table.row(cells.toArray());
        });
  }
}
