package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import co.elastic.clients.elasticsearch._types.ElasticsearchException;
import co.elastic.clients.elasticsearch._types.Refresh;
import co.elastic.clients.elasticsearch._types.mapping.Property;
import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import co.elastic.clients.elasticsearch.core.SearchResponse;
import co.elastic.clients.elasticsearch.core.search.Highlight;
import co.elastic.clients.elasticsearch.core.search.Hit;
import co.elastic.clients.json.JsonData;
import co.elastic.clients.json.jackson.JacksonJsonpMapper;
import co.elastic.clients.transport.rest_client.RestClientTransport;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.http.HttpHost;
import org.elasticsearch.client.RestClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Elastic's own Java client, used as {@code docs/java-client.md} shows. */
class JavaClientIT extends NodeTestCase {
  @AfterAll
  static void deleteLetters() {
    client.delete("letters?ignore_unavailable=true");
  }

  @Test
  void searchesMarksAndReports() throws IOException {
    String url = client.url();
    RestClient http = RestClient.builder(HttpHost.create(url)).build();
    try (ElasticsearchClient es =
        new ElasticsearchClient(new RestClientTransport(http, new JacksonJsonpMapper()))) {
      Property fuzzy = Property.of(p -> p._custom("fuzzy_text", Map.of("type", "fuzzy_text")));
      Property body = Property.of(p -> p.text(text -> text.fields("fuzzy", fuzzy)));
      es.indices().create(c -> c.index("letters").mappings(m -> m.properties("body", body)));

      Map<String, String> letter = Map.of("body", "see lnvoice 12345O, paid");
      es.index(i -> i.index("letters").document(letter).refresh(Refresh.True));

      Map<String, Object> options = Map.of("value", "invoice (?<number>\\d{6})", "fuzziness", 2);
      Query query = Query.of(q -> q._custom("fuzzy_regexp", Map.of("body", options)));
      Highlight marks = Highlight.of(h -> h.fields("body", field -> field.type("fuzzy_regexp")));
      SearchResponse<JsonNode> response =
          es.search(
              s ->
                  s.index("letters")
                      .query(query)
                      .highlight(marks)
                      .ext("fuzzy_regexp", JsonData.of(Map.of())),
              JsonNode.class);

      Hit<JsonNode> hit = response.hits().hits().get(0);
      List<String> snippets = hit.highlight().get("body"); // [see <em>lnvoice 12345O</em>, paid]
      JsonNode report = hit.fields().get("_fuzzy_regexp").to(JsonNode.class);
      String number = report.at("/0/matches/0/groups/0/text").asText(); // 12345O

      assertEquals(1.0 / 3, hit.score(), 1e-6);
      assertEquals(List.of("see <em>lnvoice 12345O</em>, paid"), snippets);
      assertEquals("12345O", number);
      Query malformed = Query.of(q -> q._custom("fuzzy_regexp", Map.of("body", "a(b")));
      ElasticsearchException refusal =
          assertThrows(
              ElasticsearchException.class,
              () -> es.search(s -> s.index("letters").query(malformed), JsonNode.class));
      assertEquals(400, refusal.status());
    }
  }

  @Test
  void thePageShowsTheCodeThatIsTested() throws IOException {
    String source = "integTest/java/" + JavaClientIT.class.getName().replace('.', '/') + ".java";
    String tested = withoutSpace(Files.readString(Path.of(source)));
    String page = Files.readString(Path.of("docs/java-client.md"));
    List<String> blocks =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(page)
            .results()
            .map(b -> b.group(1))
            .toList();
    assertFalse(blocks.isEmpty());
    blocks.forEach(block -> assertTrue(tested.contains(withoutSpace(block)), block));
  }

  private static String withoutSpace(String code) {
    return code.replaceAll("\\s", "");
  }
}
