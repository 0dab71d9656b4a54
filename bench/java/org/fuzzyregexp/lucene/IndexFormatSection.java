package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.text.Utf8;

/**
 * Weighs the index format against others that it might have been, in plain Lucene on the workload's
 * corpus. Each is asked for the documents that may hold phrases of the corpus with two edits.
 */
public final class IndexFormatSection {
  private static final String FIELD = "body";
  private static final int EDITS = 2;
  private static final int PHRASES = 60;

  private final List<String> documents = Corpus.workload();
  private final int[] lengths = documents.stream().mapToInt(Utf8::encodedLength).toArray();
  private final long textBytes = documents.stream().mapToLong(Utf8::encodedLength).sum();
  private final List<String> phrases = phrases();
  private final Table table =
      new Table(
          "Index formats",
          "Format",
          "Size / text",
          "Indexing, CPU s",
          "Filter, ms",
          "Text left to verify, %");

  private IndexFormatSection() {}

  public static void main(String[] args) throws IOException {
    IndexFormatSection section = new IndexFormatSection();
    for (OtherFormat format : OtherFormat.ALL) {
      section.measure(
          format.name(),
          text -> format.fields(FIELD, text),
          phrase -> format.oneOfThePieces(FIELD, phrase, EDITS + 1));
    }
    section.measure(
        "Format 1, with its planner",
        text -> List.of(new FuzzyTextField(FIELD, text)),
        phrase ->
            new FuzzyRegexpQuery(
                FIELD, FuzzyRegexp.builder(phrase).literal(true).fuzziness(EDITS).compile()));
  }

  /** From 12 to 30 symbols, from the middle of random documents. */
  private List<String> phrases() {
    Random random = new Random(1);
    List<String> found = new ArrayList<>();
    while (found.size() < PHRASES) {
      String text = documents.get(random.nextInt(documents.size()));
      if (text.length() >= 200) {
        int start = 50 + random.nextInt(100);
        found.add(text.substring(start, start + 12 + random.nextInt(19)));
      }
    }
    return found;
  }

  private void measure(
      String name, Function<String, List<Field>> fields, Function<String, Query> filter)
      throws IOException {
    Path path = Files.createTempDirectory("index-format");
    try (Directory directory = FSDirectory.open(path)) {
      double start = cpuMillis();
      write(directory, fields);
      double seconds = (cpuMillis() - start) / 1000;
      double bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        List<Query> queries = phrases.stream().map(filter).toList();
        double logBytesLeft = 0;
        double millis = Double.POSITIVE_INFINITY;
        for (int run = 0; run < 12; run++) {
          logBytesLeft = 0;
          start = cpuMillis();
          for (Query query : queries) {
            logBytesLeft += Math.log((double) bytesLeft(searcher, query)) / PHRASES;
          }
          millis = Math.min(millis, (cpuMillis() - start) / PHRASES);
        }
        table.row(
            name, bytes / textBytes, seconds, millis, 100 * Math.exp(logBytesLeft) / textBytes);
      }
    } finally {
      IOUtils.rm(path);
    }
  }

  /** One segment, made on this thread, with the documents in their order. */
  private void write(Directory directory, Function<String, List<Field>> fields) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setRAMBufferSizeMB(100)
            .setMergePolicy(new LogByteSizeMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler())
            .setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String text : documents) {
        writer.addDocument(fields.apply(text));
      }
      writer.forceMerge(1);
    }
  }

  /** The text of the documents that pass. Of our own query, only the first phase runs. */
  private long bytesLeft(IndexSearcher searcher, Query query) throws IOException {
    Scorer scorer =
        searcher
            .createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(searcher.getIndexReader().leaves().get(0));
    TwoPhaseIterator phases = scorer.twoPhaseIterator();
    DocIdSetIterator docs =
        query instanceof FuzzyRegexpQuery ? phases.approximation() : scorer.iterator();
    long bytes = 0;
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      bytes += lengths[docs.docID()];
    }
    return bytes;
  }

  private static double cpuMillis() {
    return Timing.cpuNanos() / 1e6;
  }
}
