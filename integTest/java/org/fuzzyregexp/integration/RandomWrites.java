package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Json;
import org.jspecify.annotations.Nullable;

/**
 * Writes, overwrites and deletes documents of a {@link RandomMapping}, and remembers their values.
 */
final class RandomWrites {
  private static final int DOCUMENTS = 30;
  private static final List<String> VALUES =
      List.of("Invoice", "lnvoice 12", "needle", "a Noodle in the hay", "", "hay", "ünï 😀 code");

  /** A value of the field {@code a}, under a key if that is flattened. */
  private record Value(String key, @Nullable String text) {}

  private final Random random;
  private final RandomMapping mapping;
  private final Client client;
  private final String index;
  private final Map<String, List<Value>> live = new TreeMap<>();

  /** A time series makes up its own ids. */
  private final Map<Integer, String> idOfNumber = new HashMap<>();

  final StringBuilder history = new StringBuilder();

  RandomWrites(Random random, RandomMapping mapping, Client client, String index) {
    this.random = random;
    this.mapping = mapping;
    this.client = client;
    this.index = index;
  }

  /** The values that each live document gave a field, by its id. */
  Map<String, List<String>> valuesOf(RandomMapping.Field field) {
    Map<String, List<String>> values = new TreeMap<>();
    live.forEach(
        (id, written) ->
            values.put(
                id,
                written.stream()
                    .filter(value -> field.key().isEmpty() || field.key().equals(value.key()))
                    .filter(value -> value.text() != null || field.hasNullValue())
                    .map(value -> value.text() == null ? RandomMapping.NULL_VALUE : value.text())
                    .toList()));
    return values;
  }

  /** Sends one bulk request, which makes a segment. */
  void writeSome() {
    enum Kind {
      WRITE,
      REJECTED,
      DELETE
    }
    record Operation(Kind kind, int number, List<Value> values) {}
    List<Operation> operations = new ArrayList<>();
    StringBuilder bulk = new StringBuilder();
    for (int left = 5 + random.nextInt(20); left > 0; left--) {
      int number = random.nextInt(DOCUMENTS);
      int draw = random.nextInt(10);
      Kind kind =
          draw == 0 && mapping.survivesRejection()
              ? Kind.REJECTED
              : draw == 1 && idOfNumber.containsKey(number) ? Kind.DELETE : Kind.WRITE;
      List<Value> values = new ArrayList<>();
      if (kind == Kind.DELETE) {
        bulk.append(Json.write(Map.of("delete", Map.of("_id", idOfNumber.get(number)))));
      } else {
        Map<String, String> id = mapping.isTimeSeries() ? Map.of() : Map.of("_id", "" + number);
        bulk.append(Json.write(Map.of("index", id))).append('\n');
        bulk.append(Json.write(document(number, kind == Kind.REJECTED, values)));
      }
      bulk.append('\n');
      operations.add(new Operation(kind, number, values));
    }
    history.append(bulk.toString().replaceAll("x{99,}", "x…"));
    JsonNode items = client.post(index + "/_bulk?refresh", bulk.toString()).get("items");
    for (int i = 0; i < operations.size(); i++) {
      Operation operation = operations.get(i);
      JsonNode item = items.get(i).elements().next();
      assertEquals(operation.kind() == Kind.REJECTED, item.has("error"), item::toString);
      String id = item.path("_id").asText();
      if (operation.kind() == Kind.WRITE) {
        idOfNumber.put(operation.number(), id);
        live.put(id, operation.values());
      } else if (operation.kind() == Kind.DELETE) {
        live.remove(id);
      }
    }
  }

  private Map<String, @Nullable Object> document(int number, boolean rejected, List<Value> values) {
    List<Map<String, @Nullable Object>> holders = new ArrayList<>();
    for (int left = mapping.isNested ? 1 + random.nextInt(3) : 1; left > 0; left--) {
      Map<String, @Nullable Object> holder = new LinkedHashMap<>();
      if (random.nextInt(6) > 0) {
        holder.put("a", mapping.isFlattened ? keys(values) : values("", values));
      }
      if (mapping.hasVector && random.nextBoolean()) {
        holder.put("vector", List.of(1, 2));
      }
      if (rejected && left == 1) {
        // The mapper takes this, and Lucene finds the term too long half way through the document.
        holder.put("big", "x".repeat(40_000));
      }
      holders.add(holder);
    }
    Map<String, @Nullable Object> document = new LinkedHashMap<>();
    document.put("@timestamp", 1_700_000_000_000L + number * 7919L % DOCUMENTS);
    document.put("series", "s");
    document.put("other", number);
    if (mapping.isInObject) {
      document.put("in", mapping.isNested ? holders : holders.get(0));
    } else {
      document.putAll(holders.get(0));
    }
    return document;
  }

  private @Nullable Object keys(List<Value> written) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (String key : List.of("x", "y")) {
      if (random.nextInt(4) > 0) {
        object.put(key, values(key, written));
      }
    }
    return object.isEmpty() && random.nextBoolean() ? null : object;
  }

  private @Nullable Object values(String key, List<Value> written) {
    List<@Nullable String> texts = new ArrayList<>();
    for (int left = random.nextBoolean() ? 1 : random.nextInt(4); left > 0; left--) {
      String text = random.nextInt(6) == 0 ? null : VALUES.get(random.nextInt(VALUES.size()));
      texts.add(text);
      written.add(new Value(key, text));
    }
    return texts.size() == 1 ? texts.get(0) : texts;
  }
}
