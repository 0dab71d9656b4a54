package org.fuzzyregexp.bench.ocr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;

/**
 * {@code bench/run ocr [FOLDER [URL]]}: the recall and precision of each query on real OCR. The
 * figures are counts, and do not depend on the machine.
 */
public final class OcrSection {
  private static final String INDEX = "bench-ocr";
  private static final int SEARCHES_PER_REQUEST = 50;

  private final Client client;

  private OcrSection(Client client) {
    this.client = client;
  }

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args.length > 0 ? args[0] : "../shared/data/ocr");
    if (!Files.isDirectory(folder)) {
      System.out.println("No scanned text in " + folder + "; name a folder after `ocr`.");
      return;
    }
    List<ScannedLine> lines = new ArrayList<>(ScannedLine.readAll(folder));
    // Equal scores rank in this order, which must favour nothing.
    Collections.shuffle(lines, new Random(1));
    if (args.length > 1) {
      new OcrSection(new Client(args[1])).run(lines);
    } else {
      try (LocalNode node = LocalNode.start(new NodeOptions().heap("1g"))) {
        new OcrSection(node.client()).run(lines);
      }
    }
  }

  private void run(List<ScannedLine> lines) {
    Map<String, Function<String, Object>> queries = new LinkedHashMap<>();
    queries.put("`match_phrase`", text -> on("match_phrase", text));
    queries.put(
        "`match`, with `fuzziness: AUTO` and `operator: and`",
        text -> on("match", Map.of("query", text, "fuzziness", "AUTO", "operator", "and")));
    queries.put("`fuzzy_regexp`", text -> on("fuzzy_regexp", text));
    queries.put("`fuzzy_phrase`", text -> on("fuzzy_phrase", text));
    judge("All " + lines.size() + " lines", lines, queries);

    int half = lines.size() / 2;
    List<Map<String, String>> samples =
        lines.subList(0, half).stream()
            .map(line -> Map.of("text", line.ocr(), "truth", line.truth()))
            .toList();
    JsonNode learnt = client.post("_fuzzy_regexp/learn", Map.of("samples", samples));
    queries.keySet().retainAll(List.of("`fuzzy_phrase`"));
    queries.put(
        "`fuzzy_phrase` with learnt costs",
        text ->
            on(
                "fuzzy_phrase",
                Map.of(
                    "value",
                    text,
                    "costs",
                    learnt.get("costs"),
                    "fuzziness",
                    learnt.get("fuzziness"))));
    judge("One half, with costs learnt on the other", lines.subList(half, lines.size()), queries);
  }

  private static Object on(String query, Object keys) {
    return Map.of(query, Map.of("body", keys));
  }

  private void judge(
      String title, List<ScannedLine> lines, Map<String, Function<String, Object>> queries) {
    List<Topic> topics = Topic.drawFrom(lines);
    Table table =
        new Table(
            title + ", " + topics.size() + " searches",
            "Query",
            "Recall",
            "Precision",
            "Mean average precision",
            "False hits for each search");
    client.put(
        INDEX,
        """
        {"mappings": {"properties": {"number": {"type": "integer"},
           "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}}}""");
    try {
      List<Object> documents = new ArrayList<>();
      lines.forEach(line -> documents.add(Map.of("number", documents.size(), "body", line.ocr())));
      client.index(INDEX, documents);
      queries.forEach((name, query) -> addRow(table, name, topics, search(topics, query)));
    } finally {
      client.delete(INDEX);
    }
  }

  /** For each topic, the numbers of the lines that were found, best first. */
  private List<List<Integer>> search(List<Topic> topics, Function<String, Object> query) {
    List<List<Integer>> rankings = new ArrayList<>();
    for (int from = 0; from < topics.size(); from += SEARCHES_PER_REQUEST) {
      StringBuilder batch = new StringBuilder();
      for (Topic topic :
          topics.subList(from, Math.min(topics.size(), from + SEARCHES_PER_REQUEST))) {
        batch.append(
            """
            {}
            {"size": 10000, "stored_fields": "_none_", "sort": ["_score", "number"], "query": %s}
            """
                .formatted(Json.write(query.apply(topic.text()))));
      }
      for (JsonNode answer : client.post(INDEX + "/_msearch", batch.toString()).get("responses")) {
        if (answer.has("error")) {
          throw new IllegalStateException("a search failed: " + answer);
        }
        List<Integer> ranking = new ArrayList<>();
        answer.at("/hits/hits").forEach(hit -> ranking.add(hit.at("/sort/1").asInt()));
        rankings.add(ranking);
      }
    }
    return rankings;
  }

  private static void addRow(
      Table table, String name, List<Topic> topics, List<List<Integer>> rankings) {
    DoubleSummaryStatistics recall = new DoubleSummaryStatistics();
    DoubleSummaryStatistics precision = new DoubleSummaryStatistics();
    DoubleSummaryStatistics averagePrecision = new DoubleSummaryStatistics();
    DoubleSummaryStatistics falseHits = new DoubleSummaryStatistics();
    for (int i = 0; i < topics.size(); i++) {
      List<Integer> ranking = rankings.get(i);
      int wanted = topics.get(i).relevant().size();
      double found = 0;
      double precisions = 0;
      for (int rank = 0; rank < ranking.size(); rank++) {
        if (topics.get(i).relevant().contains(ranking.get(rank))) {
          precisions += ++found / (rank + 1);
        }
      }
      recall.accept(found / wanted);
      averagePrecision.accept(precisions / wanted);
      falseHits.accept(ranking.size() - found);
      if (!ranking.isEmpty()) {
        precision.accept(found / ranking.size());
      }
    }
    table.row(
        name, mean(recall, 3), mean(precision, 3), mean(averagePrecision, 3), mean(falseHits, 1));
  }

  private static String mean(DoubleSummaryStatistics values, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", values.getAverage());
  }
}
