package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fuzzyregexp.graph.Pangenome;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzyGraphFieldIT extends QueryTestCase {
  private static final String MAPPING = "{\"g\": {\"type\": \"fuzzy_graph\"}}";
  private static final String SLOTS =
      """
      {"g": {"slots": ["in the ", ["modem", "modern"], " age, 1984"]}}""";
  private static final String PAGES =
      """
      {"g": {"edges": [["a.html", ""], ["", "b.c.html"], ["b.c.html", "a.html"]],
             "nodes": {"a.html": "ping ", "": "", "b.c.html": "<pong> "}}}""";
  private static final String GFA =
      """
      {"g": {"gfa": "S\\t7\\tAACCG\\nS\\t8\\tTTTGA\\nL\\t7\\t+\\t8\\t+\\t0M\\n"}}""";

  @Test
  void eachFormIsSearchedAlongItsWalksAndScoredByCost() {
    String index = indexOf(MAPPING, SLOTS, PAGES, GFA, "{\"g\": null}", "{\"g\": {\"slots\": []}}");
    assertHits(index, exact("g", "^in the modern age, \\d+$"), 0);
    assertHits(index, exact("g", "modemmodern"));
    assertHits(index, exact("g", "(ping <pong> ){3}"), 1);
    assertHits(index, exact("g", "^ping"));
    assertHits(index, exact("g", "AAACGG"), 2);
    assertHits(index, "{\"exists\": {\"field\": \"g\"}}", 0, 1, 2, 4);
    assertEquals(Map.of(0, 0.5), scores(search(index, request(fuzzy("g", "the model age", 2)))));
    String weighted =
        """
        {"value": "modrena ge", "fuzziness": 1, "costs": {"transpose": 0.5}}""";
    assertEquals(Map.of(0, 0.5), scores(search(index, request(clause("g", weighted)))));
  }

  @Test
  void theReportHasThePathAndTheSnippetItsNodes() {
    JsonNode hit = reported(indexOf(MAPPING, SLOTS), fuzzy("g", "the (?<era>modern) aga", 1), "g");
    assertEquals(
        Json.parse(
            """
            [{"field": "g", "value_index": 0, "cost": 1, "matches": [{
              "text": "the modern age", "cost": 1,
              "edits": [{"type": "substitute", "start": 13, "end": 14}],
              "groups": [{"group": 1, "name": "era", "start": 4, "end": 10, "text": "modern"}],
              "path": [{"node": "0", "start": 3, "end": 7}, {"node": "1.1", "start": 0, "end": 6},
                       {"node": "2", "start": 0, "end": 4}]}]}]"""),
        hit.at("/fields/_fuzzy_regexp"));
    assertEquals(List.of("in <em>the modern age</em>, 1984"), Highlights.fragments(hit, "g"));
  }

  @Test
  void snippetsTakeTheHighlightersOptions() {
    String index = indexOf(MAPPING, PAGES);
    String body =
        """
        {"query": %s, "highlight": {"encoder": "html", "fields": {"g": {"type": "fuzzy_regexp",
          "options": {"group_tags": {"1": ["<b>", "</b>"]}}}}}}""";
    assertEquals(
        List.of("pi<em>ng &lt;<b>po</b></em>ng&gt; "),
        Highlights.fragments(
            search(index, body.formatted(exact("g", "ng <(po)"))).at("/hits/hits/0"), "g"));
  }

  @ParameterizedTest
  @CsvSource({"g, unified", "g, plain", "*, unified"})
  void marksComeWithTheBuiltInHighlightersToo(String field, String type) {
    String body = "{\"query\": %s, \"highlight\": {\"fields\": {\"%s\": {\"type\": \"%s\"}}}}";
    JsonNode answer =
        search(indexOf(MAPPING, SLOTS), body.formatted(exact("g", "rn a"), field, type));
    assertEquals(
        List.of("mode<em>rn a</em>ge, 1984"), Highlights.fragments(answer.at("/hits/hits/0"), "g"));
  }

  @Test
  void graphsInAnArrayStayApart() {
    String graphs = "{\"g\": [{\"slots\": [\"abc\"]}, {\"nodes\": {\"n\": \"def\"}}]}";
    String index = indexOf(MAPPING, graphs);
    assertHits(index, exact("g", "cd"));
    JsonNode entries = reported(index, exact("g", "ef"), "g").at("/fields/_fuzzy_regexp");
    assertEquals(1, entries.size());
    assertEquals(1, entries.at("/0/value_index").asInt());
    assertEquals(
        Json.parse(graphs).get("g"),
        search(index, "{\"fields\": [\"*\"]}").at("/hits/hits/0/fields/g"));
  }

  @Test
  void nestedGraphsAndAliasesAreReported() {
    String index =
        indexOf(
            """
            {"line": {"type": "nested", "properties": %s},
             "g": {"type": "fuzzy_graph"}, "other": {"type": "alias", "path": "g"}}"""
                .formatted(MAPPING),
            """
            {"line": [{"g": {"slots": ["one"]}}, {"g": {"slots": ["two"]}}], "g.slots": ["three"]}""");
    JsonNode hit = reported(index, nested("line", exact("line.g", "tw")), "line.g");
    assertEquals(1, hit.at("/fields/_fuzzy_regexp/0/value_index").asInt());
    assertEquals(List.of("<em>tw</em>o"), Highlights.fragments(hit, "line.g"));
    hit = reported(index, exact("other", "hre"), "other");
    assertEquals(List.of("t<em>hre</em>e"), Highlights.fragments(hit, "other"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\"index.mode\": \"logsdb\"", "\"index.mapping.source.mode\": \"synthetic\""})
  void otherKindsOfSourceKeepTheGraph(String setting) {
    String document = PAGES.replaceFirst("\\{", "{\"@timestamp\": 1, ");
    String index = indexWith(setting, "{\"properties\": " + MAPPING + "}", document);
    JsonNode hit = reported(index, exact("g", "> pi"), "g");
    assertEquals("b.c.html", hit.at("/fields/_fuzzy_regexp/0/matches/0/path/0/node").asText());
    assertEquals(Json.parse(PAGES).get("g"), hit.at("/_source/g"));
  }

  @Test
  void aBadGraphRejectsOnlyItsOwnDocument() {
    String index = indexOf(MAPPING);
    List<String> documents =
        List.of(
            "{\"g\": {\"nodes\": {\"a\": \"x\"}, \"edges\": [[\"a\", \"lost\"]]}}",
            SLOTS,
            "{\"g\": {\"gfa\": \"S\\t1\\tA\\nS 2 C\"}}",
            GFA.replace("0M", "3M"),
            GFA);
    StringBuilder bulk = new StringBuilder();
    for (int id = 0; id < documents.size(); id++) {
      bulk.append("{\"index\": {\"_id\": \"%d\"}}\n%s\n".formatted(id, documents.get(id)));
    }
    JsonNode items =
        client.send("POST", index + "/_bulk?refresh", bulk.toString()).json().get("items");
    Map.of(
            0,
            "unknown node [lost]",
            2,
            "line 2 starts with",
            3,
            "line 3 links [7] to [8] with the overlap")
        .forEach(
            (id, phrase) -> {
              JsonNode item = items.get(id).get("index");
              assertEquals(400, item.get("status").asInt());
              assertTrue(item.at("/error/reason").asText().contains(phrase), item::toString);
            });
    assertHits(index, "{\"match_all\": {}}", 1, 4);
  }

  @Test
  void aValueOfTheWrongShapeIsRefusedWithItsPlace() {
    String index = indexOf(MAPPING);
    Map.ofEntries(
            Map.entry("\"text\"", "a graph is an object"),
            Map.entry("{}", "has the keys []"),
            Map.entry("{'edges': []}", "has the keys [edges]"),
            Map.entry("{'slots': [], 'nodes': {}}", "has the keys [nodes, slots]"),
            Map.entry("{'node': {}}", "unknown key [node]"),
            Map.entry("{'nodes': ['a']}", "[nodes] must be an object"),
            Map.entry("{'nodes': {'a': null}}", "the node [a] must be a string, not null"),
            Map.entry("{'nodes': {'a': ''}, 'edges': ['a', 'a']}", "[edges][0] must be a pair"),
            Map.entry("{'nodes': {'a': ''}, 'edges': [['a']]}", "[edges][0] must be a pair"),
            Map.entry(
                "{'nodes': {'a': ''}, 'edges': [['a', 'a', 'a']]}", "[edges][0] must be a pair"),
            Map.entry("{'slots': ['a', {}]}", "[slots][1] must be a string or an array"),
            Map.entry("{'slots': [['a', ['b']]]}", "[slots][0][1] must be a string"),
            Map.entry("{'gfa': 1}", "[gfa] must be a string"))
        .forEach(
            (value, phrase) -> assertRefused(tryIndex(index, value.replace('\'', '"')), phrase));
  }

  @Test
  void theLimitsAreSettings() {
    String index = indexOf(MAPPING);
    String graph = "{\"slots\": [\"ab\", [\"c\", 4]]}";
    for (String setting :
        List.of("fuzzy_regexp.max_graph_nodes", "fuzzy_regexp.max_graph_symbols")) {
      withSetting(setting, 2, () -> assertRefused(tryIndex(index, graph), setting));
    }
    assertEquals(201, tryIndex(index, graph).status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "costs": {"insert": {"type": "log", "open": 1, "extend": 1}}    | gap function
          "costs": {"delete": {"type": "affine", "open": 1, "extend": 1}} | [delete]
          "report": {"select": "longest"}                                 | [select: longest]
          "report": {"significance": "auto"}                              | [significance]
          "report": {"coverage": true}                                    | [coverage]
          "report": {"mark": "coverage"}                                  | [mark: coverage]
          "fuzziness": 3, "require_index": true                           | [require_index]
          """)
  void whatAGraphCannotServeIsRefused(String option, String phrase) {
    String query = clause("g", "{\"value\": \"modern\", " + option + "}");
    assertRefused(trySearch(indexOf(MAPPING), query), phrase);
  }

  @Test
  void theMappingKeepsItsFormatVersionAndRefusesWhatCannotWork() {
    String index = indexOf(MAPPING);
    assertEquals(
        1,
        client
            .get(index + "/_mapping")
            .get(index)
            .at("/mappings/properties/g/format_version")
            .asInt());
    assertRefused(trySearch(index, "{\"term\": {\"g\": \"a\"}}"), "serves only [fuzzy_regexp]");
    Map.of(
            "{'type': 'fuzzy_graph', 'format_version': 2}", "upgrade the plugin",
            "{'type': 'fuzzy_graph', 'copy_to': 'x'}", "remove [fields] and [copy_to]",
            "{'type': 'fuzzy_graph', 'fields': {'k': {'type': 'keyword'}}}", "remove [fields]",
            "{'type': 'text', 'fields': {'g': {'type': 'fuzzy_graph'}}}", "multifields")
        .forEach(
            (field, phrase) -> {
              String body = "{\"properties\": {\"h\": " + field.replace('\'', '"') + "}}";
              assertRefused(client.send("PUT", index + "/_mapping", body), phrase);
            });
  }

  @Test
  void aReadIsFoundOnTheReverseStrandOfARealGraph(Random random) throws IOException {
    assumeTrue(Pangenome.isAvailable(), "no graphs in " + Pangenome.FOLDER);
    Pangenome c4 = Pangenome.read(Pangenome.C4);
    String index = indexOf(MAPPING, Map.of("g", Map.of("gfa", c4.gfa())), GFA);
    String read = Pangenome.edit(random, Pangenome.reverseComplement(c4.stretch(random, 150)), 4);
    JsonNode match =
        reported(index, fuzzy("g", read, 4), "g").at("/fields/_fuzzy_regexp/0/matches/0");
    StringBuilder spelled = new StringBuilder();
    for (JsonNode step : match.get("path")) {
      String text = c4.graph().nodes().get(step.get("node").asText());
      spelled.append(text, step.get("start").asInt(), step.get("end").asInt());
    }
    assertEquals(match.get("text").asText(), spelled.toString());
    assertEquals(match.get("cost").asInt(), match.get("edits").size());
  }

  private static Response tryIndex(String index, String graph) {
    return client.send("POST", index + "/_doc", "{\"g\": " + graph + "}");
  }

  /** The only hit, with its report and the marks of a request that names no highlighter. */
  private static JsonNode reported(String index, String query, String field) {
    String body =
        """
        {"query": %s, "ext": {"fuzzy_regexp": {}}, "highlight": {"fields": {"%s": {}}}}""";
    JsonNode hits = search(index, body.formatted(query, field)).at("/hits/hits");
    assertEquals(1, hits.size());
    return hits.get(0);
  }
}
