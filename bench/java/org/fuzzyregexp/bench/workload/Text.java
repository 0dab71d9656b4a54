package org.fuzzyregexp.bench.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import org.fuzzyregexp.bench.Peers;
import org.fuzzyregexp.harness.Corpus;

/** The corpora. Each is kept as a file of documents, so that all tools read the same bytes. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers have no state.
enum Text {
  PROSE(Corpus::workload),
  PAGES(() -> Corpus.joined(Corpus.workload(), 4 << 10)),
  CHAPTERS(() -> Corpus.joined(Corpus.workload(), 32 << 10)),
  BOOKS(() -> Corpus.joined(Corpus.workload(), 500 << 10)),
  KERNEL(() -> KernelFiles.read(Integer.getInteger("bench.kernel", 1))),
  LOGS(MadeUpText::logs),
  DNA(MadeUpText::dna);

  private static final int SAMPLE_BYTES = 2_000_000;

  private final Supplier<List<String>> source;

  Text(Supplier<List<String>> source) {
    this.source = source;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What follows each document in the file. Only the kernel's have line breaks of their own. */
  char separator() {
    return this == KERNEL ? '\0' : '\n';
  }

  Path file() {
    return Peers.scratch(key() + ".txt");
  }

  /** About 2 MB of documents drawn at random, for a tool that is very slow. */
  Path sample() {
    return Peers.scratch(key() + "-sample.txt");
  }

  double megabytes() {
    return file().toFile().length() / 1e6;
  }

  /** Makes the documents and writes {@link #file} and {@link #sample}. */
  List<String> prepare() {
    List<String> documents = source.get();
    try {
      try (Writer out = Files.newBufferedWriter(file())) {
        for (String document : documents) {
          out.append(document).append(separator());
        }
      }
      double share = (double) SAMPLE_BYTES / Files.size(file());
      Random random = new Random(5);
      Files.write(
          sample(), documents.stream().filter(unused -> random.nextDouble() < share).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return documents;
  }
}
