package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our marks beside those of the server's own highlighters. */
class BuiltInHighlightersIT extends NodeTestCase {
  private static final int WORDS = 60;
  private static final List<String> SEPARATORS = List.of(" ", " ", ". So ", " & ", " <i> ", "\n");
  private static final Pattern MARK = Pattern.compile("\\[([^\\[\\]]*)]");
  private static final String MAPPING =
      """
      {"text": {"type": "text", "term_vector": "with_positions_offsets",
                "fields": {"fuzzy": {"type": "fuzzy_text"}}}}""";

  /** An array of texts in which each of the words w00x to w59x occurs once. */
  private static Map<String, Object> document(Random random) {
    List<String> values = new ArrayList<>();
    StringBuilder value = new StringBuilder();
    for (int word = 0; word < WORDS; word++) {
      value.append("w%02dx".formatted(word));
      if (random.nextInt(20) == 0 || word == WORDS - 1) {
        values.add(value.toString());
        value.setLength(0);
      } else {
        value.append(SEPARATORS.get(random.nextInt(SEPARATORS.size())));
      }
    }
    return Map.of("text", values);
  }

  private static List<List<String>> marks(
      String index, List<Object> clauses, Map<String, Object> options, String type) {
    Map<String, Object> field = new HashMap<>(options);
    field.putAll(Map.of("type", type, "pre_tags", List.of("["), "post_tags", List.of("]")));
    Map<String, Object> request =
        Map.of(
            "query", Map.of("bool", Map.of("filter", clauses)),
            "sort", "_doc",
            "highlight", Map.of("fields", Map.of("text", field)));
    List<List<String>> marksOfHits = new ArrayList<>();
    for (JsonNode hit : search(index, request).at("/hits/hits")) {
      List<String> marks = new ArrayList<>();
      for (String fragment : Highlights.fragments(hit, "text")) {
        MARK.matcher(fragment).results().forEach(mark -> marks.add(mark.group(1)));
        assertFalse(MARK.matcher(fragment).replaceAll("").matches("(?s).*[\\[\\]].*"), fragment);
        assertFalse(options.get("encoder").equals("html") && fragment.contains("<"), fragment);
      }
      marksOfHits.add(marks);
    }
    return marksOfHits;
  }

  @ParameterizedTest
  @ValueSource(strings = {"unified", "plain", "fvh"})
  void neitherSideLosesAMarkAtAnyFragmentSize(String type, Random random) {
    String index = indexOf(MAPPING, document(random), document(random), document(random));
    for (int round = Seeded.rounds(25); round > 0; round--) {
      List<String> words = random.ints(6, 0, WORDS).mapToObj("w%02dx"::formatted).toList();
      Object theirs = Map.of("match", Map.of("text", String.join(" ", words)));
      Object ours =
          Map.of(
              "fuzzy_regexp",
              Map.of("text", Map.of("value", "w\\d" + random.nextInt(10), "fuzziness", 0)));
      Map<String, Object> options =
          Map.of(
              // The fast vector highlighter refuses sizes under 18.
              "fragment_size",
              random.nextInt(type.equals("fvh") ? 18 : 1, 1 << random.nextInt(5, 10)),
              "number_of_fragments",
              random.nextInt(6),
              "order",
              random.nextBoolean() ? "score" : "none",
              "encoder",
              random.nextBoolean() ? "html" : "default");
      List<List<String>> builtIn = marks(index, List.of(theirs), options, type);
      List<List<String>> fuzzy = marks(index, List.of(ours), options, "fuzzy_regexp");
      List<List<String>> merged = marks(index, List.of(theirs, ours), options, type);
      assertEquals(fuzzy, marks(index, List.of(ours), options, type));
      for (int hit = 0; hit < 3; hit++) {
        String context = options + " " + builtIn + " " + fuzzy + " " + merged;
        assertFalse(builtIn.get(hit).isEmpty() || fuzzy.get(hit).isEmpty(), context);
        assertTrue(merged.get(hit).containsAll(builtIn.get(hit)), context);
        // Ours lack the final x, and become part of a built-in mark on the same word.
        Set<String> stems = new TreeSet<>();
        merged.get(hit).forEach(mark -> stems.add(mark.substring(0, 3)));
        // No word is shown twice, unless a fragment ran from one value into the next.
        assertTrue(stems.size() == merged.get(hit).size() || type.equals("fvh"), context);
        assertTrue(stems.containsAll(fuzzy.get(hit)), context);
      }
    }
  }

  @Test
  void takesOurOptionsAndPassesOverOthers() {
    JsonNode answer =
        search(
            indexOf(MAPPING, Map.of("text", "paid lnvoice 123456")),
            """
            {"query": {"bool": {"must": [
               {"match": {"text": "paid"}}, {"fuzzy_regexp": {"text": "invoice (\\\\d+)"}}]}},
             "highlight": {"fields": {"text": {
               "options": {"group_tags": {"1": ["<b>", "</b>"]}, "foreign": true}}}}}""");
    assertEquals(
        List.of("<em>paid</em> <em>lnvoice <b>123456</b></em>"),
        Highlights.fragments(answer.at("/hits/hits/0"), "text"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"unified", "plain"})
  void marksFastFieldsThatTheRequestNames(String type) {
    String index =
        indexOf(
            """
            {"fast": {"type": "fuzzy_text"},
             "text": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}""",
            Map.of("fast", "a timeot", "text", "a timeot"));
    for (String field : List.of("fast", "text.fuzzy")) {
      JsonNode answer =
          search(
              index,
              Map.of(
                  "query", Map.of("fuzzy_regexp", Map.of(field, "timeout")),
                  "highlight", Map.of("type", type, "fields", Map.of(field, Map.of()))));
      assertEquals(
          List.of("a <em>timeot</em>"), Highlights.fragments(answer.at("/hits/hits/0"), field));
    }
  }

  @Test
  void replacesTheSnippetForAMissingMatch() {
    JsonNode answer =
        search(
            indexOf(MAPPING, Map.of("text", "It begins here. Much later comes a timeot")),
            """
            {"query": {"fuzzy_regexp": {"text": "timeout"}},
             "highlight": {"fields": {"text": {"no_match_size": 10, "fragment_size": 8}}}}""");
    assertEquals(
        List.of("a <em>timeot</em>"), Highlights.fragments(answer.at("/hits/hits/0"), "text"));
  }
}
