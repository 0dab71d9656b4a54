package org.fuzzyregexp.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;

/**
 * Times a disjunction of many clauses on a field without {@code fuzzy_text} against one clause. An
 * argument names a running node.
 */
public final class SlowClausesSection {
  private static final String INDEX = "slow-clauses";
  private static final int[] CLAUSES = {1, 10, 50};

  private SlowClausesSection() {}

  public static void main(String[] args) {
    if (args.length > 0) {
      run(new Client(args[0]));
      return;
    }
    try (LocalNode node = LocalNode.start(new NodeOptions())) {
      run(node.client());
    }
  }

  private static void run(Client client) {
    List<String> texts = Corpus.europarl();
    client.delete(INDEX + "?ignore_unavailable=true");
    client.put(
        INDEX,
        """
        {"settings": {"number_of_replicas": 0, "queries.cache.enabled": false},
         "mappings": {"properties": {"body": {"type": "text"}}}}""");
    client.index(INDEX, texts.stream().map(text -> Map.of("body", text)).toList());
    client.post(INDEX + "/_forcemerge?max_num_segments=1", null);
    client.post(INDEX + "/_refresh", null);
    List<String> names = names(texts);
    Table table =
        new Table(
            "Milliseconds for clauses of one edit on Europarl, read from `_source`",
            "Request",
            "1 clause",
            "10 clauses",
            "50 clauses");
    double worst = 0;
    for (String query : List.of("fuzzy_regexp", "fuzzy_phrase")) {
      for (int size : new int[] {10, 0}) {
        double[] millis = new double[CLAUSES.length];
        for (int i = CLAUSES.length - 1; i >= 0; i--) {
          Object request = request(query, names.subList(0, CLAUSES[i]), size);
          millis[i] =
              Timing.millis(
                  Duration.ofSeconds(3),
                  () -> client.post(INDEX + "/_search?request_cache=false", request));
        }
        table.row(
            "`" + query + "`, " + (size == 0 ? "count" : "top 10"),
            millis[0],
            millis[1],
            millis[2]);
        worst = Math.max(worst, Math.max(millis[1], millis[2]) / millis[0]);
      }
    }
    Table.atMost("10 or 50 clauses over one, at worst", worst, 5);
    client.delete(INDEX);
  }

  /** Capitalised words of the text, of 6 to 16 letters. */
  private static List<String> names(List<String> texts) {
    Random random = new Random(1);
    List<String> names = new ArrayList<>();
    while (names.size() < CLAUSES[CLAUSES.length - 1]) {
      String[] words = texts.get(random.nextInt(texts.size())).split(" ", -1);
      String word = words[random.nextInt(words.length)];
      if (word.matches("[A-Z][a-z]{5,15}") && !names.contains(word)) {
        names.add(word);
      }
    }
    return names;
  }

  private static Object request(String query, List<String> names, int size) {
    List<?> clauses =
        names.stream()
            .map(name -> Map.of(query, Map.of("body", Map.of("value", name, "fuzziness", 1))))
            .toList();
    return Map.of(
        "size", size, "track_total_hits", true, "query", Map.of("bool", Map.of("should", clauses)));
  }
}
