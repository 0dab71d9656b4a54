package org.fuzzyregexp.integration;

import static org.fuzzyregexp.integration.Highlights.fieldsOf;
import static org.fuzzyregexp.integration.Highlights.fragments;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Highlighting with {@code "type": "fuzzy_regexp"}. */
class HighlighterIT extends NodeTestCase {
  private static final String INVOICE =
      """
      {"fuzzy_regexp": {"%s": {"value": "invoice (?<number>\\\\d{6})", "fuzziness": 2}}}""";
  private static final String LETTER = "see lnvoice 12345O, paid";
  private static String index = "";

  @BeforeAll
  static void indexOneDocument() {
    index =
        indexOf(
            """
            {"plain": {"type": "text"}, "keyword": {"type": "keyword", "ignore_above": 3},
             "fast": {"type": "fuzzy_text"}, "alias": {"type": "alias", "path": "multi"},
             "multi": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}},
             "list": {"type": "text"}, "page": {"type": "text"}, "count": {"type": "long"}}""",
            Map.of(
                "plain", LETTER,
                "keyword", LETTER,
                "fast", LETTER,
                "multi", LETTER,
                "count", 123456,
                "list", List.of("a timeuot here", "nothing", "", "then a timeout, and a timeot"),
                "page", "<script>alert('x')</script> & co"));
  }

  private static Response send(String index, String query, String highlight) {
    return client.send(
        "POST",
        index + "/_search",
        """
        {"query": %s, "highlight": {"type": "fuzzy_regexp", %s}}"""
            .formatted(query, highlight));
  }

  private static JsonNode hit(String query, String highlight) {
    Response response = send(index, query, highlight);
    assertEquals(200, response.status(), response.body());
    return response.json().at("/hits/hits/0");
  }

  private static List<String> snippets(String query, String field, String options) {
    return fragments(hit(query, "\"fields\": {\"%s\": {%s}}".formatted(field, options)), field);
  }

  private static List<String> invoice(String options) {
    return snippets(INVOICE.formatted("multi"), "multi", options);
  }

  private static List<String> timeouts(String options) {
    return snippets("{\"fuzzy_regexp\": {\"list\": \"timeout\"}}", "list", options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "keyword", "fast", "multi", "multi.fuzzy", "alias"})
  void marksTheMatchAndItsGroupOnEveryKindOfField(String field) {
    assertEquals(
        List.of("see <em>lnvoice <b>12345O</b></em>, paid"),
        snippets(
            INVOICE.formatted(field),
            field,
            """
            "options": {"group_tags": {"number": ["<b>", "</b>"], "absent": ["<i>", "</i>"]}}"""));
  }

  @Test
  void takesTagsForCoverageMatchAndGroups() {
    assertEquals(
        List.of("aa{aaaba[ba(bb)bab]aaa}aaaaa"),
        fragments(
            search(
                    indexOf("{}", Map.of("text", "aaaaabababbbabaaaaaaaa")),
                    """
                    {"query": {"fuzzy_regexp": {"text": {"value": "ba(bb*)bab", "fuzziness": 2}}},
                     "highlight": {"pre_tags": ["["], "post_tags": ["]"], "fields": {"text": {
                       "type": "fuzzy_regexp",
                       "options": {"max_matches": 1, "coverage_tags": ["{", "}"],
                                   "group_tags": {"1": ["(", ")"]}}}}}}""")
                .at("/hits/hits/0"),
            "text"));
  }

  @Test
  void letsOptionsOverrideTheReportOfTheQuery() {
    String query =
        """
        {"fuzzy_regexp": {"plain": {"value": "(\\\\d)\\\\d+", "fuzziness": 0,
                                    "report": {"mark": "groups"}}}}""";
    assertEquals(List.of("see lnvoice <em>1</em>2345O, paid"), snippets(query, "plain", ""));
    assertEquals(
        List.of("see lnvoice <em>12</em><em>34</em>5O, paid"),
        snippets(query, "plain", "\"options\": {\"mark\": \"matches\", \"select\": \"shortest\"}"));
    assertEquals(
        List.of("see lnvoice <em>12345</em>O, paid"),
        snippets(
            query, "plain", "\"options\": {\"mark\": \"coverage\", \"select\": \"shortest\"}"));
  }

  @Test
  void marksOnlyTheCoreUnderASignificance() {
    String query = "{\"fuzzy_regexp\": {\"plain\": {\"value\": \"lnvoicy\", \"fuzziness\": 1}}}";
    assertEquals(List.of("see <em>lnvoice</em> 12345O, paid"), snippets(query, "plain", ""));
    assertEquals(
        List.of("see <em>lnvoic</em>e 12345O, paid"),
        snippets(query, "plain", "\"options\": {\"significance\": 0.88}"));
  }

  @Test
  void makesALongSnippetForALongMatch() {
    assertEquals(List.of("<em>lnvoice 12345O</em>"), invoice("\"fragment_size\": 3"));
  }

  @Test
  void countsAndOrdersSnippetsAcrossValues() {
    List<String> whole =
        List.of("a <em>timeuot</em> here", "then a <em>timeout</em>, and a <em>timeot</em>");
    assertEquals(whole, timeouts(""));
    assertEquals(whole, timeouts("\"number_of_fragments\": 0, \"fragment_size\": 1"));
    assertEquals(
        List.of("<em>timeout</em>", "<em>timeot</em>"),
        timeouts("\"fragment_size\": 7, \"number_of_fragments\": 2"));
    assertEquals(List.of(whole.get(1), whole.get(0)), timeouts("\"order\": \"score\""));
  }

  @Test
  void showsTheBeginningWhereNothingMatches() {
    assertEquals(List.of(), snippets(INVOICE.formatted("fast"), "plain", ""));
    assertEquals(
        List.of("see lnvoice"), snippets("{\"match_all\": {}}", "plain", "\"no_match_size\": 14"));
  }

  @Test
  void encodesAllOfTheDocumentAndNoneOfTheTags() {
    String query = "{\"fuzzy_regexp\": {\"page\": {\"value\": \"t>(al)\", \"fuzziness\": 0}}}";
    assertEquals(
        List.of("&lt;scrip<em>t&gt;<b>al</b></em>ert(&#x27;x&#x27;)&lt;&#x2F;script&gt; &amp; co"),
        snippets(
            query,
            "page",
            "\"encoder\": \"html\", \"options\": {\"group_tags\": {\"1\": [\"<b>\", \"</b>\"]}}"));
    assertEquals(
        List.of("&lt;script&gt;"),
        snippets("{\"match_all\": {}}", "page", "\"encoder\": \"html\", \"no_match_size\": 8"));
  }

  @Test
  void marksOtherFieldsOnlyWhenAsked() {
    String query = INVOICE.formatted("fast");
    assertEquals(Set.of("fast"), fieldsOf(hit(query, "\"fields\": {\"*\": {}}")));
    assertEquals(
        Set.of("plain", "keyword", "fast", "multi", "alias"),
        fieldsOf(hit(query, "\"require_field_match\": false, \"fields\": {\"*\": {}}")));
    assertEquals(1, snippets(query, "plain", "\"matched_fields\": [\"fast\"]").size());
    assertEquals(List.of(), snippets(query, "count", "\"require_field_match\": false"));
  }

  @Test
  void marksTheHighlightQueryInsteadOfTheQuery() {
    assertEquals(
        List.of("see lnvoice 12345O, <em>paid</em>"),
        invoice("\"highlight_query\": {\"fuzzy_regexp\": {\"multi\": \"pa.d\"}}"));
  }

  @Test
  void marksNothingForMustNotOrForOtherQueries() {
    String query =
        """
        {"bool": {"should": [
          {"match": {"plain": "paid"}},
          {"constant_score": {"filter": {"fuzzy_regexp": {"plain": {"value": "see", "fuzziness": 0}}}}},
          {"bool": {"must_not": %s}}]}}"""
            .formatted(INVOICE.formatted("plain"));
    assertEquals(List.of("<em>see</em> lnvoice 12345O, paid"), snippets(query, "plain", ""));
  }

  @Test
  void followsTheServersConventionForLongValues() {
    String limited = createIndex("{\"settings\": {\"highlight.max_analyzed_offset\": 10}}");
    client.index(limited, List.of(Map.of("text", "ab ab ab ab ab")));
    String query = "{\"fuzzy_regexp\": {\"text\": \"%s\"}}";
    String upTo = "\"fields\": {\"text\": {\"max_analyzed_offset\": %d}}";
    for (String highlight : List.of("\"fields\": {\"text\": {}}", upTo.formatted(11))) {
      assertRefused(
          send(limited, query.formatted("ab"), highlight), "index.highlight.max_analyzed_offset");
    }
    JsonNode marked = send(limited, query.formatted("ab"), upTo.formatted(5)).json();
    assertEquals(
        List.of("<em>ab</em> <em>ab</em> ab ab ab"), fragments(marked.at("/hits/hits/0"), "text"));
    JsonNode anchored = send(limited, query.formatted("ab$"), upTo.formatted(5)).json();
    assertEquals(List.of("0"), ids(anchored));
    assertEquals(Set.of(), fieldsOf(anchored.at("/hits/hits/0")));
  }

  @Test
  void refusesBadOptionsByName() {
    Map.of(
            "{\"selct\": \"best\"}", "unknown key [selct]",
            "{\"select\": \"first\"}", "highlight.options.select",
            "{\"group_tags\": [\"<b>\", \"</b>\"]}", "highlight.options.group_tags",
            "{\"group_tags\": {\"1\": [\"<b>\"]}}", "highlight.options.group_tags.1",
            "{\"coverage_tags\": \"<b>\"}", "highlight.options.coverage_tags",
            "{\"max_matches\": 10001}", "fuzzy_regexp.max_matches")
        .forEach(
            (options, phrase) ->
                assertRefused(
                    send(
                        index,
                        INVOICE.formatted("fast"),
                        "\"fields\": {\"fast\": {\"options\": %s}}".formatted(options)),
                    phrase));
  }
}
