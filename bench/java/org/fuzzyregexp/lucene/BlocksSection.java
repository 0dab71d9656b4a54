package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.text.Utf8;

/**
 * Weighs the size of a block, and longer grams for the commonest, on a quarter of the workload's
 * corpus as pages of 64 KB. The searches are phrases of the corpus with two edits.
 */
public final class BlocksSection {
  private static final String FIELD = "body";
  private static final int EDITS = 2;
  private static final int PHRASES = 40;

  private final List<String> pages;
  private final double textBytes;
  private final List<String> phrases = new ArrayList<>();

  private BlocksSection() {
    List<String> all = Corpus.joined(Corpus.workload(), 64 << 10);
    pages = IntStream.range(0, all.size() / 4).mapToObj(i -> all.get(4 * i)).toList();
    textBytes = pages.stream().mapToDouble(Utf8::encodedLength).sum();
    Random random = new Random(1);
    while (phrases.size() < PHRASES) {
      String page = pages.get(random.nextInt(pages.size()));
      int start = random.nextInt(page.length() - 30);
      phrases.add(page.substring(start, start + 12 + random.nextInt(19)));
    }
  }

  public static void main(String[] args) throws IOException {
    BlocksSection section = new BlocksSection();
    Table sizes =
        new Table(
            "The size of a block",
            "Block, bytes",
            "Size / text",
            "Text left to verify, %",
            "Indexing, CPU s",
            "Search, CPU ms");
    for (int bytes : List.of(2048, 1024, 512, 256)) {
      section.measureBlocks(bytes, sizes);
    }
    Table grams =
        new Table(
            "4-grams that begin with the commonest 3-grams, in blocks of 1,024 symbols",
            "3-grams that are extended",
            "Postings for each symbol",
            "Blocks that have all grams of one of three pieces, %");
    for (int extended : List.of(0, 100, 1000)) {
      section.measureLongerGrams(extended, grams);
    }
  }

  private void measureBlocks(int blockBytes, Table table) throws IOException {
    TextFormat format = new TextFormat(TextFormat.NEWEST_VERSION, Rewriter.DEFAULT, blockBytes);
    try (Directory directory = new ByteBuffersDirectory()) {
      long start = Timing.cpuNanos();
      try (IndexWriter writer =
          new IndexWriter(directory, new IndexWriterConfig().setRAMBufferSizeMB(500))) {
        for (String page : pages) {
          writer.addDocument(FuzzyTextFields.of(FIELD, List.of(page), format));
        }
      }
      double seconds = (Timing.cpuNanos() - start) / 1e9;
      double bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        List<Double> left = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        for (String phrase : phrases) {
          FuzzyRegexp regexp = FuzzyRegexp.builder(phrase).literal(true).fuzziness(EDITS).compile();
          left.add(100 * bytesLeft(reader.leaves().get(0).reader(), regexp) / textBytes);
          double least = Double.POSITIVE_INFINITY;
          for (int run = 0; run < 8; run++) {
            start = Timing.cpuNanos();
            searcher.count(new FuzzyRegexpQuery(FIELD, regexp));
            least = Math.min(least, (Timing.cpuNanos() - start) / 1e6);
          }
          times.add(least);
        }
        table.row(
            blockBytes,
            bytes / textBytes,
            Timing.geometricMean(left),
            seconds,
            Timing.geometricMean(times));
      }
    }
  }

  private static double bytesLeft(LeafReader segment, FuzzyRegexp regexp) throws IOException {
    FuzzyRegexpQuery query =
        FuzzyRegexpQuery.builder(regexp).field(FIELD).alwaysFilter(true).build();
    FuzzyTextField.Values values = FuzzyTextField.values(segment, FIELD);
    double bytes = 0;
    for (int doc = 0; doc < segment.maxDoc(); doc++) {
      int[] windows = MatchWindows.of(query, segment, doc, Meter.unlimited());
      if (windows == null) {
        bytes += Utf8.encodedLength(values.get(doc).get(0));
      }
      for (int i = 0; windows != null && i < windows.length; i += 2) {
        bytes += windows[i + 1] - windows[i];
      }
    }
    return bytes;
  }

  /** Counts in memory, with no index. */
  private void measureLongerGrams(int extended, Table table) {
    String text = String.join("\n", pages).toLowerCase(Locale.ROOT);
    Map<Long, BitSet> blocks = new HashMap<>();
    for (int at = 0; at + 3 <= text.length(); at++) {
      blocks.computeIfAbsent(gram(text, at, 3), key -> new BitSet()).set(at >> 10);
    }
    Set<Long> commonest =
        blocks.entrySet().stream()
            .map(each -> Map.entry(each.getKey(), each.getValue().cardinality()))
            .sorted(Map.Entry.<Long, Integer>comparingByValue().reversed())
            .limit(extended)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    for (int at = 0; extended > 0 && at + 4 <= text.length(); at++) {
      if (commonest.contains(gram(text, at, 3))) {
        blocks.computeIfAbsent(gram(text, at, 4), key -> new BitSet()).set(at >> 10);
      }
    }
    int count = (text.length() >> 10) + 1;
    List<Double> left = new ArrayList<>();
    for (String written : phrases) {
      String phrase = written.toLowerCase(Locale.ROOT);
      BitSet passing = new BitSet();
      for (int piece = 0; piece <= EDITS; piece++) {
        int end = (piece + 1) * phrase.length() / (EDITS + 1);
        BitSet all = new BitSet();
        all.set(0, count);
        for (int at = piece * phrase.length() / (EDITS + 1); at + 3 <= end; at++) {
          int length = at + 4 <= end && commonest.contains(gram(phrase, at, 3)) ? 4 : 3;
          all.and(blocks.getOrDefault(gram(phrase, at, length), new BitSet()));
        }
        passing.or(all);
      }
      left.add(100.0 * Math.max(1, passing.cardinality()) / count);
    }
    double postings = blocks.values().stream().mapToDouble(BitSet::cardinality).sum();
    table.row(extended, postings / text.length(), Timing.geometricMean(left));
  }

  private static long gram(String text, int at, int length) {
    long gram = length;
    for (int i = at; i < at + length; i++) {
      gram = gram * 65_599 + text.charAt(i);
    }
    return gram * 0x9E3779B97F4A7C15L;
  }
}
