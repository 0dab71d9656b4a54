package org.fuzzyregexp.bench.workload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.bench.Table;

/** What a {@code fuzzy_text} field costs to build and to keep, beside a {@code text} field. */
final class IndexingPart {
  static final String TEXT = "{\"type\": \"text\"}";

  private static final String MULTI_FIELD =
      "{\"type\": \"text\", \"fields\": {\"fuzzy\": " + Indices.FUZZY_TEXT + "}}";
  private static final String SCRATCH = "bench-scratch";

  private IndexingPart() {}

  static void run(Bench bench, Text text) {
    Indices indices = bench.indices();
    List<String> documents = bench.documents(text);
    double megabytes = text.megabytes();
    warmUp(indices, MULTI_FIELD, documents);

    double plainSeconds = indices.load(SCRATCH, TEXT, documents, 1);
    double plainSize = fieldMegabytes(indices, SCRATCH, "body");
    double multiSeconds = indices.load(SCRATCH, MULTI_FIELD, documents, 1);
    indices.client.delete(SCRATCH);
    String index = Indices.nameFor(text.key());
    double seconds = indices.load(index, Indices.FUZZY_TEXT, documents, 1);
    double size = fieldMegabytes(indices, index, "body");

    Table table =
        new Table(
            "Indexing %s documents, %s MB"
                .formatted(Table.format(documents.size()), Table.format(megabytes)),
            "Field",
            "Seconds",
            "MB/s",
            "The fields on disk, MB");
    table.row("`text`", plainSeconds, megabytes / plainSeconds, plainSize);
    table.row("`fuzzy_text`", seconds, megabytes / seconds, size);
    table.row(
        "`text` with the multi-field", multiSeconds, megabytes / multiSeconds, plainSize + size);
    Table.atLeast("Rate, `fuzzy_text` / `text`", plainSeconds / seconds, 0.5);
    Table.atLeast("Rate, with the multi-field / without", plainSeconds / multiSeconds, 0.5);
    Table.atMost("`fuzzy_text` on disk / the text", size / megabytes, 2.8);
  }

  /** The time to index every third short document in such a field, and their number. */
  static Result timeAlone(Bench bench, String mapping) {
    Indices indices = bench.indices();
    List<String> all = bench.documents(Text.PROSE);
    List<String> documents =
        IntStream.range(0, all.size() / 3).mapToObj(i -> all.get(3 * i)).toList();
    warmUp(indices, mapping, all);
    double seconds = indices.load(SCRATCH, mapping, documents, 1);
    long count = indices.client.post(SCRATCH + "/_count", null).get("count").asLong();
    indices.client.delete(SCRATCH);
    return new Result(1000 * seconds, count);
  }

  private static void warmUp(Indices indices, String mapping, List<String> documents) {
    indices.load(
        SCRATCH, mapping, documents.subList(documents.size() / 25, documents.size() / 4), 1);
  }

  /** Merges the index, and counts the field with those that hold its chunks and its second form. */
  static double fieldMegabytes(Indices indices, String index, String field) {
    indices.merge(index);
    JsonNode usage = indices.client.post(index + "/_disk_usage?run_expensive_tasks=true", null);
    long bytes = 0;
    for (Map.Entry<String, JsonNode> each : usage.get(index).get("fields").properties()) {
      if (each.getKey().equals(field) || each.getKey().startsWith(field + "..")) {
        bytes += each.getValue().get("total_in_bytes").asLong();
      }
    }
    return bytes / 1e6;
  }
}
