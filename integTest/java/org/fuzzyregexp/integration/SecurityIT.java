package org.fuzzyregexp.integration;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.fuzzyregexp.integration.QueryTestCase.TEXT_WITH_FUZZY;
import static org.fuzzyregexp.integration.QueryTestCase.clause;
import static org.fuzzyregexp.integration.QueryTestCase.exact;
import static org.fuzzyregexp.integration.QueryTestCase.fuzzy;
import static org.fuzzyregexp.integration.QueryTestCase.hits;
import static org.fuzzyregexp.integration.QueryTestCase.nested;
import static org.fuzzyregexp.integration.QueryTestCase.request;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Field- and document-level security, on a node of its own that has them switched on. */
class SecurityIT {
  private static final String MAPPINGS =
      """
      {"properties": {"team": {"type": "keyword"}, "body": %1$s,
        "secret": {"type": "text", "copy_to": ["all", "all_fast"],
                   "fields": {"fuzzy": {"type": "fuzzy_text"}, "raw": {"type": "keyword"}}},
        "title": {"type": "text", "fields": {"raw": {"type": "keyword"}}},
        "tag": {"type": "keyword", "ignore_above": 3},
        "secret_graph": {"type": "fuzzy_graph"}, "same": {"type": "alias", "path": "secret"}, "all": {"type": "text"}, "all_fast": %1$s,
        "parts": {"type": "nested",
                  "properties": {"open": {"type": "text"}, "secret": {"type": "text"}}}}}"""
          .formatted(TEXT_WITH_FUZZY);

  /** Asks for everything that could give a value away. */
  private static final String PRYING =
      """
      {"query": {"bool": {"must": {"match_all": {}}, "should": %s}}, "explain": true,
       "profile": true, "fields": ["*"], "ext": {"fuzzy_regexp": {}},
       "highlight": {"require_field_match": false, "no_match_size": 100, "fields": [
         {"*": {}}, {"secret": {"type": "fuzzy_regexp"}}, {"same": {"type": "fuzzy_regexp"}},
         {"secret.fuzzy": {"type": "fuzzy_regexp"}}, {"secret_graph": {"type": "fuzzy_regexp"}}]}}""";

  private static LocalNode node;
  private static Client admin;
  private static int users;

  @BeforeAll
  static void start() {
    assumeTrue(LocalNode.supportsSecurity());
    node =
        LocalNode.start(
            NodeOptions.forTests().security().setting("resource.reload.interval.high", "100ms"));
    admin = node.client();
    for (String mode : List.of("stored", "synthetic")) {
      admin.put(
          mode,
          """
          {"settings": {"number_of_shards": 2, "number_of_replicas": 0, "mapping.source.mode": "%s"},
           "mappings": %s}"""
              .formatted(mode, MAPPINGS));
      admin.index(
          mode,
          List.of(
              """
              {"team": "red", "body": "a needle", "secret": "code swordfish",
               "secret_graph": {"slots": ["code ", ["swordfish", "wordfish"]]},
               "title": "needle", "tag": ["hay", "needle"],
               "parts": [{"secret": "swordfish"}, {"open": "hay"}, {"open": "needle"}]}""",
              "{\"team\": \"blue\", \"body\": \"a noodle\", \"secret\": \"code marlin\"}"));
    }
  }

  @AfterAll
  static void stop() {
    if (node != null) {
      node.close();
    }
  }

  /** A new user who may read all indices, within the further limits given. */
  private static Client user(String name, String limits) {
    return userWithRole(
        name,
        "{\"indices\": [{\"names\": [\"*\"], \"privileges\": [\"read\"], %s}]}".formatted(limits));
  }

  /**
   * Users and roles go into the node's files, since the security index needs analyzers that this
   * distribution lacks. The node's administrator then runs requests as the new user.
   */
  private static Client userWithRole(String prefix, String role) {
    String name = prefix + users++;
    append("roles.yml", name + ": " + role);
    append("users_roles", name + ":" + name);
    append("users", name + ":no-password");
    Client user = admin.withHeader("es-security-runas-user", name);
    QueryTestCase.await(
        "the node to load " + name,
        () -> {
          JsonNode granted = user.send("GET", "_security/user/_privileges", null).json();
          return !granted.path("indices").isEmpty() || !granted.path("cluster").isEmpty();
        });
    return user;
  }

  private static void append(String file, String line) {
    try {
      Files.writeString(node.home().resolve("config").resolve(file), "\n" + line + "\n", APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String allBut(String fields) {
    return "\"field_security\": {\"grant\": [\"*\"], \"except\": [" + fields + "]}";
  }

  /**
   * Under field-level security, 8.19.0 cannot rebuild this synthetic {@code _source} even for a
   * search that has nothing of ours in it.
   */
  private static void assumeServerReadsSource(Client user, String index) {
    String answer = user.send("POST", index + "/_search", "{}").body();
    assumeTrue(
        !BuildOutputs.serverVersion().equals("8.19.0")
            || !answer.contains("x_content_parse_exception"),
        answer);
  }

  private static void assertHits(Client user, String index, String query, Integer... expected) {
    assertEquals(List.of(expected), hits(user.post(index + "/_search", request(query))), query);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void aHiddenFieldGivesNothingAway(String index) {
    String pattern = "code \\w+";
    assertTrue(
        admin
            .post(index + "/_search", PRYING.formatted(exact("secret", pattern)))
            .toString()
            .contains("<em>code swordfish</em>"));
    Client user = user("hidden", allBut("\"secret*\", \"all*\", \"parts.secret\""));
    assumeServerReadsSource(user, index);
    for (String field :
        List.of("secret", "secret.fuzzy", "secret.raw", "same", "all_fast", "secret_graph")) {
      assertHits(user, index, exact(field, pattern));
      assertHits(user, index, "{\"bool\": {\"must_not\": " + exact(field, pattern) + "}}", 0, 1);
      String answer =
          user.post(index + "/_search", PRYING.formatted(exact(field, pattern))).toString();
      assertFalse(answer.contains("swordfish") || answer.contains("marlin"), answer);
      JsonNode explained =
          user.post(index + "/_explain/0", "{\"query\": " + exact(field, pattern) + "}");
      assertFalse(explained.get("matched").asBoolean());
    }
    String answer = user.post(index + "/_search", PRYING.formatted(exact("body", ".+"))).toString();
    assertTrue(answer.contains("<em>a needle</em>") && !answer.contains("swordfish"), answer);
    assertHits(user, index, nested("parts", exact("parts.secret", "sword")));
  }

  @Test
  void aHiddenFieldDoesNotReachItsVisibleMultiField() {
    Client user = user("by_name", allBut("\"secret\""));
    assertHits(user, "stored", exact("secret", "sword"));
    assertHits(user, "stored", exact("same", "sword"));
    assertHits(user, "stored", exact("secret.fuzzy", "sword"), 0);
    assertHits(user, "stored", exact("secret.raw", "sword"), 0);
  }

  @Test
  void aCopyOfAHiddenFieldIsSearchedOrRefusedButNeverMissed() {
    Client user = user("copies", allBut("\"secret\""));
    assertHits(user, "stored", exact("all_fast", "sword"), 0);
    Response refused = user.send("POST", "stored/_search", request(exact("all", "sword")));
    assertEquals(400, refused.status(), refused.body());
    assertTrue(refused.reasons().contains("a field that you may not read"), refused.body());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void aFieldWithoutItsMultiFieldGivesEveryHit(String index) {
    Client user = user("slow", "\"field_security\": {\"grant\": [\"body\", \"parts.open\"]}");
    assumeServerReadsSource(user, index);
    assertHits(user, index, fuzzy("body", "needle", 2), 0, 1);
    assertHits(user, index, exact("body.fuzzy", "needle"));
    String answer =
        user.post(index + "/_search", PRYING.formatted(exact("body", "ne+dle"))).toString();
    assertTrue(answer.contains("a <em>needle</em>"), answer);

    String inner =
        "{\"nested\": {\"path\": \"parts\", \"inner_hits\": {\"_source\": false}, \"query\": %s}}";
    JsonNode parts =
        user.post(index + "/_search", request(inner.formatted(exact("parts.open", "needle"))));
    assertEquals(List.of(0), hits(parts));
    assertEquals(2, parts.at("/hits/hits/0/inner_hits/parts/hits/hits/0/_nested/offset").asInt());
  }

  @Test
  void theNameOfAFieldGrantsAndHidesAllOfALongValue() {
    admin.put("long", "{\"mappings\": {\"properties\": {\"page\": {\"type\": \"fuzzy_text\"}}}}");
    admin.index("long", List.of("{\"page\": \"" + "hay ".repeat(9000) + "a néedle\"}"));
    String phrase = "{\"fuzzy_phrase\": {\"page\": {\"value\": \"needle\", \"fuzziness\": 0}}}";
    Client granted = user("reader_of_pages", "\"field_security\": {\"grant\": [\"page\"]}");
    assertHits(granted, "long", phrase, 0);
    assertHits(granted, "long", exact("page", "néedle"), 0);
    assertHits(user("denied_pages", allBut("\"page\"")), "long", phrase);
  }

  @Test
  void syntheticSourceHidesNoValueOfAVisibleField() {
    Client user = user("narrow", "\"field_security\": {\"grant\": [\"title\", \"tag\"]}");
    assumeServerReadsSource(user, "synthetic");
    assertHits(user, "stored", exact("title", "needle"), 0);
    assertHits(user, "synthetic", exact("tag", "needle"), 0);

    Response refused = user.send("POST", "synthetic/_search", request(exact("title", "needle")));
    assertTrue(refused.reasons().contains("a multi-field that you may not read"), refused.body());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void barsAndWildcardsGiveNothingOfAHiddenFieldAway(String index) {
    Client user = user("bars", allBut("\"secret*\", \"all*\", \"parts.secret\""));
    assumeServerReadsSource(user, index);
    String several = "{\"fuzzy_phrase\": {\"value\": \"code\", \"fields\": [%s]}}";
    for (String query :
        List.of(
            Discover.kql("secret.fuzzy", "code"),
            Discover.kql("secret.fuzzy", "\"code\""),
            Discover.kql("secret.fuzzy", "*od*"),
            Discover.lucene("secret.fuzzy:cods~1"),
            Discover.lucene("secret.fuzzy:/co.*/"),
            several.formatted("\"*\""),
            several.formatted("\"secret^2\", \"same\", \"body\""),
            exact("s*", "code"))) {
      assertHits(admin, index, query, 0, 1);
      assertHits(user, index, query);
      String answer = user.post(index + "/_search", PRYING.formatted(query)).toString();
      assertFalse(answer.contains("swordfish") || answer.contains("marlin"), answer);
    }
    assertHits(user, index, nested("parts", exact("parts.*", "sword")));
    assertHits(user, index, nested("parts", exact("parts.*", "needle")), 0);
  }

  @Test
  void aBarMarksNoHiddenParentAndAWildcardTakesTheMultiFieldInItsPlace() {
    Client user = user("orphan", allBut("\"secret\""));
    String request = Discover.request(Discover.kql("secret.fuzzy", "swordfsh"), "");
    assertEquals(
        Set.of("secret", "same", "secret.fuzzy"),
        Highlights.fieldsOf(admin.post("stored/_search", request).at("/hits/hits/0")));
    assertEquals(
        Set.of("secret.fuzzy"),
        Highlights.fieldsOf(user.post("stored/_search", request).at("/hits/hits/0")));
    assertHits(user, "stored", exact("secret*", "code"), 0, 1);
  }

  @Test
  void documentLevelSecurityHoldsForBarsWildcardsAndSharedReading() {
    Client user = user("blue", "\"query\": {\"term\": {\"team\": \"blue\"}}");
    String shared =
        "{\"bool\": {\"should\": [%s, %s]}}"
            .formatted(exact("all", "sword"), exact("all", "marlin"));
    for (String query : List.of(Discover.kql("secret.fuzzy", "code"), exact("*", "code"), shared)) {
      assertHits(admin, "stored", query, 0, 1);
      assertHits(user, "stored", query, 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void aFlattenedFieldIsReadAsFarAsItsKeysAreGranted(String mode) {
    String index = "labels-" + mode;
    admin.put(
        index,
        """
        {"settings": {"mapping.source.mode": "%s"},
         "mappings": {"properties": {"fl": {"type": "flattened"}}}}"""
            .formatted(mode));
    admin.index(index, List.of("{\"fl\": {\"a\": \"needle\"}}"));
    Client whole = user("keys", "\"field_security\": {\"grant\": [\"fl\", \"fl.*\"]}");
    assertHits(whole, index, exact("fl", "needle"), 0);
    assertHits(whole, index, exact("fl.a", "needle"), 0);
    Client bare = user("keyless", "\"field_security\": {\"grant\": [\"fl\"]}");
    Response refused = bare.send("POST", index + "/_search", request(exact("fl", "needle")));
    assertTrue(refused.reasons().contains("a field that you may not read"), refused.body());
    assertHits(bare, index, exact("fl.a", "needle"));
  }

  @Test
  void aGrantedGraphIsReported() {
    Client user = user("graph", "\"field_security\": {\"grant\": [\"secret_graph\"]}");
    JsonNode answer =
        user.post("stored/_search", PRYING.formatted(exact("secret_graph", "e sword")));
    JsonNode match = answer.at("/hits/hits/0/fields/_fuzzy_regexp/0/matches/0");
    assertEquals("1.0", match.at("/path/1/node").asText(), answer::toString);
  }

  @Test
  void pagingKeepsTheUsersView() {
    Client user = user("pager", allBut("\"secret\", \"body.fuzzy\""));
    String query =
        "{\"dis_max\": {\"queries\": [%s, %s]}}"
            .formatted(exact("secret", "code"), exact("body", "noodle"));
    String pit = user.post("stored/_pit?keep_alive=1m", null).get("id").asText();
    String request = "{\"pit\": {\"id\": \"%s\"}, \"query\": %s}".formatted(pit, query);
    assertEquals(List.of(1), hits(user.post("_search", request)));

    JsonNode first = user.post("stored/_search?scroll=1m&size=1", "{\"query\": " + query + "}");
    assertEquals(List.of(1), hits(first));
    JsonNode rest =
        user.post("_search/scroll", Map.of("scroll_id", first.get("_scroll_id").asText()));
    assertEquals(List.of(), hits(rest));
  }

  @Test
  void documentLevelSecurityHolds() {
    Client user = user("blue", "\"query\": {\"term\": {\"team\": \"blue\"}}");
    for (String field : List.of("secret", "secret.raw", "all")) {
      assertHits(user, "stored", exact(field, "code"), 1);
    }
  }

  @Test
  void aRolesOwnQuerySeesAFieldThatItHides() {
    for (String field : List.of("secret", "all")) {
      String query = "\"query\": {\"bool\": {\"must_not\": " + exact(field, "swordfish") + "}}, ";
      Client user = user("ruled", query + allBut("\"secret*\", \"all*\""));
      assertHits(user, "stored", "{\"match_all\": {}}", 1);
    }
  }

  /** Each text that a runtime field catches in a field, by aggregation and by fetch. */
  private static Response groupsOf(Client user, String index, String field) {
    return user.send(
        "POST",
        index + "/_search?request_cache=true",
        """
        {"runtime_mappings": {"it": %s}, "_source": false, "fields": ["it"],
         "aggs": {"all": {"terms": {"field": "it"}}}}"""
            .formatted(RuntimeFieldsIT.field("keyword", "code (\\w+)", RuntimeFieldsIT.of(field))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void aRuntimeFieldShowsNothingOfAHiddenField(String index) {
    Client blind = user("blind", allBut("\"secret\", \"secret.*\""));
    assumeServerReadsSource(blind, index);
    for (String field : List.of("secret", "same", "secret.fuzzy", "secret.raw")) {
      assertEquals(List.of("marlin", "swordfish"), keysOf(groupsOf(admin, index, field)));
      Response hidden = groupsOf(blind, index, field);
      assertEquals(List.of(), keysOf(hidden));
      assertFalse(hidden.body().contains("swordfish"), hidden.body());
    }
    Client withMultiField = user("parentless", allBut("\"secret\""));
    assertEquals(List.of(), keysOf(groupsOf(withMultiField, index, "secret")));
    Client red = user("red", "\"query\": {\"term\": {\"team\": \"red\"}}");
    assertEquals(List.of("swordfish"), keysOf(groupsOf(red, index, "secret")));
  }

  private static List<String> keysOf(Response response) {
    assertEquals(200, response.status(), response.body());
    assertEquals(0, response.json().at("/_shards/failed").asInt(), response.body());
    return response.json().at("/aggregations/all/buckets").findValuesAsText("key");
  }

  @Test
  void aRolesOwnQuerySeesARuntimeFieldOverAFieldThatItHides() {
    admin.put(
        "derived",
        "{\"mappings\": {\"properties\": {\"secret\": %s}, \"runtime\": {\"word\": %s}}}"
            .formatted(
                TEXT_WITH_FUZZY,
                RuntimeFieldsIT.field("keyword", "code (\\w+)", RuntimeFieldsIT.of("secret"))));
    admin.index("derived", List.of(Map.of("secret", "code swordfish"), Map.of("secret", "code x")));
    String query = "{\"bool\": {\"must_not\": {\"term\": {\"word\": \"swordfish\"}}}}";
    Client user = user("derived", allBut("\"secret*\"") + ", \"query\": " + query);
    assertHits(user, "derived", "{\"match_all\": {}}", 1);
    assertHits(user, "derived", "{\"exists\": {\"field\": \"word\"}}");
  }

  @Test
  void aReaderMayStoreNoScriptOrPipeline() {
    Client reader = user("reader", allBut("\"secret\""));
    String bad = RuntimeFieldsIT.field("keyword", "(", RuntimeFieldsIT.of("secret"));
    String mappings = "{\"runtime\": {\"it\": " + bad + "}}";
    assertEquals(403, reader.send("PUT", "stored/_mapping", mappings).status());
    String pipeline =
        "{\"processors\": [{\"fuzzy_regexp\": {\"field\": \"a\", \"value\": \"(?<b>c)\"}}]}";
    assertEquals(403, reader.send("PUT", "_ingest/pipeline/mine", pipeline).status());
  }

  @Test
  void theRoutesNeedTheMonitorPrivilege() {
    String body = "{\"query\": {\"value\": \"needle\"}, \"text\": \"a noedle\"}";
    Client reader = user("reader", allBut("\"secret\""));
    assertEquals(403, reader.send("POST", "_fuzzy_regexp/test", body).status());
    Client monitor = userWithRole("monitor", "{\"cluster\": [\"monitor\"]}");
    assertTrue(monitor.post("_fuzzy_regexp/test", body).get("matched").asBoolean());
    String samples = "{\"samples\": [{\"text\": \"noedle\", \"truth\": \"needle\"}]}";
    assertEquals(403, reader.send("POST", "_fuzzy_regexp/learn", samples).status());
    assertTrue(monitor.post("_fuzzy_regexp/learn", samples).has("costs"));
  }

  /** The query cache takes only a filter that is used often. */
  @Test
  void noCacheCarriesAnAnswerFromOneUserToAnother() {
    admin.put(
        "large", "{\"settings\": {\"number_of_replicas\": 0}, \"mappings\": " + MAPPINGS + "}");
    admin.index(
        "large",
        IntStream.range(0, 10_000)
            .mapToObj(id -> Map.of("team", id % 2 == 0 ? "red" : "blue", "secret", "n" + id))
            .toList());
    admin.post("large/_forcemerge?max_num_segments=1", null);
    admin.post("large/_refresh", null);
    Client blue = user("cache_blue", "\"query\": {\"term\": {\"team\": \"blue\"}}");
    Client hidden = user("cache_hidden", allBut("\"secret\", \"all\""));
    Client slow = user("cache_slow", allBut("\"secret.fuzzy\""));
    for (String field : List.of("secret", "all")) {
      String filter = clause(field, "{\"value\": \"n777\", \"fuzziness\": 0}");
      String request = "{\"size\": 0, \"query\": {\"bool\": {\"filter\": " + filter + "}}}";
      for (boolean requestCache : List.of(false, true)) {
        String path = "large/_search?request_cache=" + requestCache;
        for (int round = 0; round < 6; round++) {
          assertEquals(6, total(blue.post(path, request)));
        }
        assertEquals(11, total(admin.post(path, request)));
        assertEquals(0, total(hidden.post(path, request)));
        assertEquals(11, total(slow.post(path, request)));
        assertEquals(6, total(blue.post(path, request)));
      }
    }
    JsonNode stats = admin.get("large/_stats/query_cache,request_cache").at("/_all/total");
    assertTrue(stats.at("/query_cache/hit_count").asInt() > 0, stats::toString);
    assertTrue(stats.at("/request_cache/hit_count").asInt() > 0, stats::toString);
  }

  private static int total(JsonNode answer) {
    return answer.at("/hits/total/value").asInt();
  }
}
