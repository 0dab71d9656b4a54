package org.fuzzyregexp.bench.upgrade;

import java.util.List;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.HarnessException;
import org.fuzzyregexp.harness.Response;

/** Requests that the first release lacks: refused while a node is old, and answered afterwards. */
final class NewRequests {
  /** A request, and the phrase by which a refusal names what is wrong with it. */
  private record Novelty(String phrase, String method, String path, String body) {
    static Novelty query(String phrase, String query) {
      return new Novelty(phrase, "POST", Archive.INDEX + "/_search", "{\"query\": " + query + "}");
    }

    static Novelty keys(String phrase, String keys) {
      return query(phrase, "{\"fuzzy_regexp\": {\"body\": {" + keys + "}}}");
    }

    Response send(Client client) {
      return client.send(method, path, body);
    }
  }

  private static final List<Novelty> ALL =
      List.of(
          Novelty.keys("whole_words", "\"value\": \"Commission\", \"whole_words\": true"),
          Novelty.keys("ignore", "\"value\": \"Commission\", \"ignore\": [\"accents\"]"),
          Novelty.keys("fuzziness", "\"value\": \"Commission\", \"fuzziness\": \"20%\""),
          Novelty.keys("overlap", "\"value\": \"Commission\", \"report\": {\"overlap\": true}"),
          Novelty.keys("[value]", "\"value\": [\"Commission\", \"Parliament\"]"),
          Novelty.query("fuzzy_phrase", "{\"fuzzy_phrase\": {\"body\": \"human rights\"}}"),
          Novelty.query(
              "fields", "{\"fuzzy_regexp\": {\"value\": \"Commission\", \"fields\": [\"b*\"]}}"),
          new Novelty(
              "fuzzy_regexp",
              "PUT",
              Archive.INDEX + "/_mapping",
              """
              {"runtime": {"year": {"type": "long", "script": {"lang": "fuzzy_regexp",
                "source": "(?-f:[12]\\\\d{3})", "params": {"field": "body"}}}}}"""),
          new Novelty(
              "fuzzy_regexp",
              "PUT",
              "_ingest/pipeline/years",
              """
              {"processors": [{"fuzzy_regexp": {"field": "body", "value": "(?<year>\\\\d{4})"}}]}"""));

  private NewRequests() {}

  /** Both nodes must answer each with a 400 that names the cause, whichever holds the shards. */
  static void checkRefused(Client upgraded, Client old) {
    for (Novelty novelty : ALL) {
      System.out.println("  upgraded: " + refusal(novelty, upgraded));
      System.out.println("  old:      " + refusal(novelty, old));
    }
  }

  private static String refusal(Novelty novelty, Client client) {
    Response response = novelty.send(client);
    if (response.status() != 400 || !response.reasons().contains(novelty.phrase())) {
      throw new HarnessException(
          "%s got no clear refusal, but %d %.2000s"
              .formatted(novelty.body(), response.status(), response.body()));
    }
    return response.json().at("/error/reason").asText();
  }

  static void checkAnswered(Client client) {
    for (Novelty novelty : ALL) {
      Response response = novelty.send(client);
      boolean foundNothing = response.json().at("/hits/total/value").asInt(1) == 0;
      if (response.status() != 200
          || response.json().at("/_shards/failed").asInt() > 0
          || foundNothing) {
        throw new HarnessException(novelty.body() + " got " + response.body());
      }
    }
  }
}
