package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.junit.jupiter.api.Test;

/** The shared node never screens enough to turn to the Vector API, so this one is told to. */
class VectorApiIT {
  @Test
  void aNodeOnANewJdkLoadsAndRunsTheKernel() {
    assumeTrue(Runtime.version().feature() >= 21, "the Vector API is used from JDK 21 on");
    NodeOptions options = NodeOptions.forTests().jvmOption("-Dfuzzyregexp.vector_api=true");
    try (LocalNode node = LocalNode.start(options)) {
      Client client = node.client();
      String page = "Οι εργασίες της συνόδου, the sitting. ".repeat(50);
      List<Object> documents =
          Stream.of("Thätchr", "Churchill", "Thatcher", "Tha日cher")
              .<Object>map(name -> "{\"body\": \"" + page + name + " " + page + "\"}")
              .toList();
      client.put("pages", "{\"mappings\": {\"properties\": {\"body\": {\"type\": \"text\"}}}}");
      client.index("pages", documents);
      JsonNode answer =
          client.post(
              "pages/_search",
              "{\"profile\": true, \"query\": {\"fuzzy_regexp\": {\"body\": \"Thatcher\"}}}");
      Set<String> ids = new TreeSet<>();
      answer.at("/hits/hits").forEach(hit -> ids.add(hit.get("_id").asText()));
      assertEquals(Set.of("0", "2", "3"), ids);
      String profile = answer.get("profile").toString();
      assertTrue(profile.contains("screened by vectors (Vector API)"), profile);
    }
  }
}
