package org.fuzzyregexp.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.fuzzyregexp.harness.Response;
import org.jspecify.annotations.Nullable;

/**
 * One POST, and how to tell its right answer.
 *
 * @param limit the setting that a 400 must name, if the request is over a limit
 */
record Request(
    String kind, String path, Object body, Predicate<JsonNode> isRight, @Nullable String limit) {
  enum Outcome {
    RIGHT,
    TIMED_OUT,
    CANCELLED,
    OVERLOADED,
    WRONG
  }

  static final String INGEST_TIMEOUT = "fuzzy_regexp.ingest_timeout";

  private static final List<String> OVERLOADS =
      List.of("circuit_breaking_exception", "es_rejected_execution_exception");

  Request(String kind, String path, Object body, Predicate<JsonNode> isRight) {
    this(kind, path, body, isRight, null);
  }

  static Map<String, Object> clause(String field, Map<String, Object> options) {
    return Map.of("fuzzy_regexp", Map.of(field, options));
  }

  /** Anything but the right answer or a refusal that says what it is, is wrong. */
  Outcome judge(Response response) {
    JsonNode answer = response.json();
    boolean partial =
        answer.at("/_shards/failed").asInt() > 0
            || answer.path("errors").asBoolean()
            || answer.at("/docs/0").has("error");
    if (response.status() < 300 && !partial) {
      if (answer.path("timed_out").asBoolean()) {
        return Outcome.TIMED_OUT;
      }
      return limit == null && isRight.test(answer) ? Outcome.RIGHT : Outcome.WRONG;
    }
    List<String> errors = answer.findValuesAsText("type");
    if (response.body().contains("task_cancelled_exception")) {
      return Outcome.CANCELLED;
    }
    if (response.reasons().contains(INGEST_TIMEOUT)) {
      return Outcome.TIMED_OUT;
    }
    if ((partial || response.status() == 429) && OVERLOADS.stream().anyMatch(errors::contains)) {
      return Outcome.OVERLOADED;
    }
    boolean namesLimit = limit != null && response.reasons().contains(limit);
    return response.status() == 400 && namesLimit ? Outcome.RIGHT : Outcome.WRONG;
  }
}
