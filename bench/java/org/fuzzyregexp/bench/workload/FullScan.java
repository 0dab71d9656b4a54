package org.fuzzyregexp.bench.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.text.Utf8;

/** A corpus in memory, cut into batches as a search with no index reads it. */
final class FullScan {
  private static final int BATCH_BYTES = 64 * 1024;

  private final byte[] bytes;
  private final List<int[]> batches = new ArrayList<>();

  FullScan(Text text) {
    this(read(text), text.separator());
  }

  FullScan(List<String> documents) {
    this(Utf8.encode(String.join("\n", documents) + "\n"), '\n');
  }

  private FullScan(byte[] lines, char separator) {
    bytes = lines;
    int batchStart = 0;
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == separator) {
        bytes[i] = Utf8.SEPARATOR;
        starts.add(i + 1);
        if (i - batchStart >= BATCH_BYTES || i == bytes.length - 1) {
          batches.add(starts.build().toArray());
          batchStart = i + 1;
          starts = IntStream.builder().add(batchStart);
        }
      }
    }
  }

  private static byte[] read(Text text) {
    try {
      return Files.readAllBytes(text.file());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Engine engineFor(Probe probe) {
    return FuzzyRegexp.builder(probe.pattern()).fuzziness(probe.edits()).compile().engine();
  }

  /** Counts matching documents with a new scanner, so a lazy automaton starts cold each time. */
  long count(Engine engine) {
    Scanner scanner = engine.newScanner(Meter.unlimited());
    boolean[] matched = new boolean[BATCH_BYTES + 1];
    long hits = 0;
    for (int[] starts : batches) {
      scanner.matchValues(bytes, starts, starts.length - 1, matched);
      for (int value = 0; value < starts.length - 1; value++) {
        hits += matched[value] ? 1 : 0;
      }
    }
    return hits;
  }

  /** As {@link #count}, but works out each document's cost, as a search with scores must. */
  long countScored(Engine engine) {
    Scanner scanner = engine.newScanner(Meter.unlimited());
    double[] costs = new double[batches.stream().mapToInt(starts -> starts.length).max().orElse(0)];
    long hits = 0;
    for (int[] starts : batches) {
      scanner.lowestCosts(bytes, starts, starts.length - 1, costs);
      for (int value = 0; value < starts.length - 1; value++) {
        hits += costs[value] != Costs.NEVER ? 1 : 0;
      }
    }
    return hits;
  }
}
