package org.fuzzyregexp.bench.workload;

import java.util.List;
import org.fuzzyregexp.bench.Table;

/** What a {@code fuzzy_text} field costs to build and to keep, beside a {@code text} field. */
final class IndexingPart {
  private static final String TEXT = "{\"type\": \"text\"}";
  private static final String SCRATCH = "bench-scratch";

  private IndexingPart() {}

  static void run(Bench bench) {
    Indices indices = bench.indices();
    List<String> documents = bench.documents(Text.PROSE);
    double megabytes = Text.PROSE.megabytes();
    List<String> warmUp = documents.subList(documents.size() / 25, documents.size() / 4);
    indices.load(SCRATCH, TEXT, warmUp, 1);
    indices.load(SCRATCH, Indices.FUZZY_TEXT, warmUp, 1);

    double plainSeconds = indices.load(SCRATCH, TEXT, documents, 1);
    double plainSize = fieldMegabytes(indices, SCRATCH);
    indices.client.delete(SCRATCH);
    String index = Indices.nameFor(Text.PROSE.key());
    double seconds = indices.load(index, Indices.FUZZY_TEXT, documents, 1);
    double size = fieldMegabytes(indices, index);

    Table table =
        new Table(
            "Indexing %s documents, %s MB"
                .formatted(Table.format(documents.size()), Table.format(megabytes)),
            "Field",
            "Seconds",
            "MB/s",
            "The field on disk, MB");
    table.row("`text`", plainSeconds, megabytes / plainSeconds, plainSize);
    table.row("`fuzzy_text`", seconds, megabytes / seconds, size);
    Table.atLeast("Rate, `fuzzy_text` / `text`", plainSeconds / seconds, 1 / 3.0);
    Table.atMost("`fuzzy_text` on disk / the text", size / megabytes, 3);
  }

  private static double fieldMegabytes(Indices indices, String index) {
    indices.merge(index);
    return indices
            .client
            .post(index + "/_disk_usage?run_expensive_tasks=true", null)
            .requiredAt("/" + index + "/fields/body/total_in_bytes")
            .asLong()
        / 1e6;
  }
}
