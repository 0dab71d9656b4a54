package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Folders;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Restores each index that a released version wrote ({@code bench/run keep-index}). It must answer
 * as a new index of the same documents does, through its own n-grams, and go on taking writes.
 */
@ExtendWith(Seeded.class)
class KeptIndexesIT {
  private static final String KEPT = "kept";
  private static final String FRESH = "fresh";

  @Test
  void everyKeptIndexOpensAndAnswers(Random random) throws IOException, URISyntaxException {
    assumeFalse(
        BuildOutputs.serverVersion().equals("8.19.0"),
        "a server cannot restore the snapshots of a later index version");
    List<Path> zips;
    try (Stream<Path> files =
        Files.list(Path.of(getClass().getResource("/kept-indexes").toURI()))) {
      zips = files.sorted().toList();
    }
    assertFalse(zips.isEmpty());
    Path repositories = Files.createTempDirectory("fuzzy-regexp-snapshots-");
    Files.setPosixFilePermissions(repositories, PosixFilePermissions.fromString("rwxr-xr-x"));
    NodeOptions options = NodeOptions.forTests().setting("path.repo", repositories.toString());
    try (LocalNode node = LocalNode.start(options)) {
      for (Path zip : zips) {
        Path repository = repositories.resolve(zip.getFileName());
        Folders.unzip(zip, repository, /* skippedLevels= */ 0);
        check(node.client(), repository, random);
      }
    } finally {
      Folders.delete(repositories);
    }
  }

  private static void check(Client client, Path repository, Random random) {
    Map<String, Object> settings = Map.of("location", repository.toString(), "readonly", true);
    client.put("_snapshot/kept", Map.of("type", "fs", "settings", settings));
    client.post("_snapshot/kept/kept/_restore?wait_for_completion", null);
    JsonNode documents = client.get(KEPT + "/_search?size=10000").at("/hits/hits");
    client.put(FRESH, Map.of("mappings", client.get(KEPT + "/_mapping").findValue("mappings")));
    StringBuilder bulk = new StringBuilder();
    for (JsonNode document : documents) {
      bulk.append(Json.write(Map.of("index", Map.of("_id", document.get("_id"))))).append('\n');
      bulk.append(Json.write(document.get("_source"))).append('\n');
    }
    assertFalse(client.post(FRESH + "/_bulk?refresh", bulk.toString()).get("errors").asBoolean());

    assertKnownAnswers(client);
    assertAnswersAsFresh(client, documents, random);
    for (String index : List.of(KEPT, FRESH)) {
      client.put(index + "/_doc/new?refresh", documents.get(documents.size() - 1).get("_source"));
    }
    client.post(KEPT + "/_forcemerge?max_num_segments=1", null);
    client.post(KEPT + "/_refresh", null);
    assertKnownAnswers(client);
    assertAnswersAsFresh(client, documents, random);
    client.delete(KEPT + "," + FRESH);
  }

  private static void assertKnownAnswers(Client client) {
    assertMatched(client, "body", "invoice \\d{6}", 2, "lnvoice 12345O");
    assertMatched(client, "body", "was deleted", 1);
    assertMatched(client, "late", "written (before|after)", 0, "written before", "written after");
    assertMatched(client, "alone", "secund of two", 1, "second of two");
    assertMatched(client, "alone", "lone . and \\x00", 0, "lone \ud800 and \0");
    assertLongValueIsWhole(client);
    assertMatched(client, "graph", "the modern ago", 1, "the modern age");
    assertMatched(client, "graph", "(round and ){2}out", 0, "round and round and out");
    assertMatched(client, "graph", "TTACAGGACTGGG", 0, "TTACAGGACTGGG");
  }

  /** The longest value has many blocks, and from format 2 on it lies in chunks. */
  private static void assertLongValueIsWhole(Client client) {
    String[] words = client.get(KEPT + "/_source/6").get("alone").asText().split(" ", -1);
    for (int at = 0; at + 4 < words.length; at += words.length / 5) {
      String passage = String.join(" ", List.of(words).subList(at, at + 4));
      assertMatched(client, "alone", passage, 0, passage);
      Object phrase = Map.of("fuzzy_phrase", Map.of("alone", passage));
      assertEquals(Set.of("6"), reports(search(client, KEPT, phrase)).keySet(), passage);
    }
  }

  private static void assertMatched(
      Client client, String field, String pattern, int edits, String... texts) {
    List<String> found =
        reports(search(client, KEPT, field, pattern, edits)).values().stream()
            .map(report -> report.at("/0/matches/0/text").asText())
            .toList();
    assertEquals(List.of(texts), found, pattern);
  }

  /** Searches for edited pieces of the documents, a few of each kind of value. */
  private static void assertAnswersAsFresh(Client client, JsonNode documents, Random random) {
    Set<String> filtered = new TreeSet<>();
    for (int round = 0; round < Math.max(15, Seeded.rounds(45)); ) {
      JsonNode document = documents.get(random.nextInt(documents.size()));
      String field = List.of("alone", "body", "graph").get(round % 3);
      JsonNode value = document.get("_source").path(field);
      String text =
          value.has("slots")
              ? value.at("/slots/0").asText() + value.at("/slots/1/1").asText()
              : value.asText();
      int[] symbols = text.codePoints().toArray();
      if (symbols.length < 16) {
        continue;
      }
      round++;
      int length = Math.min(symbols.length, 16 + random.nextInt(30));
      int start = random.nextInt(symbols.length - length + 1);
      int edits = random.nextInt(2);
      if (edits > 0) {
        symbols[start + random.nextInt(length)] = '#';
      }
      String pattern = new String(symbols, start, length);
      if (!field.equals("graph")) {
        Object phrase =
            Map.of(
                "fuzzy_phrase",
                Map.of(field, Map.of("value", pattern, "whole_words", false, "fuzziness", edits)));
        Map<String, JsonNode> found = reports(search(client, KEPT, phrase));
        // A piece that is cut at a space between two Han symbols keeps that space, and the text
        // not.
        boolean matches =
            FuzzyRegexp.phrase(pattern).wholeWords(false).fuzziness(edits).compile().matches(text);
        assertEquals(matches, found.containsKey(document.get("_id").asText()), pattern);
        assertEquals(reports(search(client, FRESH, phrase)), found, pattern);
      }
      // In so small an index a search might rather read the values, unless it is told not to.
      Object options = Map.of("value", pattern, "fuzziness", edits, "require_index", true);
      JsonNode answer = search(client, KEPT, Map.of("fuzzy_regexp", Map.of(field, options)));
      assertTrue(reports(answer).containsKey(document.get("_id").asText()), pattern);
      assertEquals(reports(search(client, FRESH, field, pattern, edits)), reports(answer), pattern);
      int verified =
          answer.at("/profile/shards/0/searches/0/query/0/breakdown/match_count").asInt(-1);
      if (verified > 0 && verified < documents.size() / 4) {
        filtered.add(field);
      }
    }
    assertEquals(3, filtered.size(), "the n-grams of each field are used, not only " + filtered);
  }

  private static JsonNode search(
      Client client, String index, String field, String pattern, int edits) {
    Object clause = Map.of(field, Map.of("value", pattern, "fuzziness", edits));
    return search(client, index, Map.of("fuzzy_regexp", clause));
  }

  private static JsonNode search(Client client, String index, Object query) {
    return client.post(
        index + "/_search?size=1000&_source=false",
        Map.of("query", query, "ext", Map.of("fuzzy_regexp", Map.of()), "profile", true));
  }

  /** The reports of the hits, by id. */
  private static Map<String, JsonNode> reports(JsonNode answer) {
    Map<String, JsonNode> reports = new TreeMap<>();
    for (JsonNode hit : answer.at("/hits/hits")) {
      reports.put(hit.get("_id").asText(), hit.at("/fields/_fuzzy_regexp"));
    }
    return reports;
  }
}
