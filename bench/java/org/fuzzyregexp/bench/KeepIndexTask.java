package org.fuzzyregexp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Folders;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;

/**
 * {@code bench/run keep-index}: indexes made-up text with this version and keeps a snapshot under
 * {@code integTest/resources/kept-indexes}, where {@code KeptIndexesIT} holds every later version
 * to it. Run it for each release that changes a format, and never replace a released one.
 */
public final class KeepIndexTask {
  private static final String INDEX = "kept";
  private static final int DOCUMENTS = 600;
  private static final List<String> SYLLABLES =
      List.of(
          ("ba be bo ca da di fe ga hu ki la le mi mo na no pa qu ra ri sa so ta tu ve wo xe ya zu"
                  + " Br St Kl ér ün ça λό γο Σο ψη ди на 東 京 \uD801\uDC00")
              .split(" ", -1));

  private static final String MAPPING =
      """
      {"settings": {"number_of_replicas": 0}, "mappings": {"properties": {
        "alone": {"type": "fuzzy_text"},
        "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}},
        "late": {"type": "text"},
        "graph": {"type": "fuzzy_graph"}}}}""";

  /** The first documents, which have the odd cases. */
  private static final List<String> SPECIAL =
      List.of(
          """
          {"body": "see lnvoice 12345O, paid", "late": "written before the multi-field"}""",
          """
          {"alone": ["", "first of two", null, "second of two", 42, "lone \\ud800 and \\u0000"]}""",
          """
          {"graph": {"slots": ["the ", ["modem", "modern"], " age"]}}""",
          """
          {"graph": {"nodes": {"a": "round and ", "b": "", "c": "out"},
                     "edges": [["a", "b"], ["b", "a"], ["a", "c"]]}}""",
          """
          {"graph": {"gfa": "S\\t1\\tGATTACAGG\\nS\\t2\\tTTTCCCAGT\\nL\\t1\\t+\\t2\\t-\\t0M\\n"}}""",
          """
          {"body": "this one was deleted"}""");

  private final SplittableRandom random = new SplittableRandom(1);

  private KeepIndexTask() {}

  public static void main(String[] args) throws IOException {
    Path repository = Files.createTempDirectory("fuzzy-regexp-snapshot-");
    // Under root the node runs as another user.
    Files.setPosixFilePermissions(repository, PosixFilePermissions.fromString("rwxrwxrwx"));
    NodeOptions options = NodeOptions.forTests().setting("path.repo", repository.toString());
    try (LocalNode node = LocalNode.start(options)) {
      Client client = node.client();
      new KeepIndexTask().fill(client);
      client.put(
          "_snapshot/kept",
          Map.of("type", "fs", "settings", Map.of("location", repository.toString())));
      client.put(
          "_snapshot/kept/kept?wait_for_completion",
          Map.of("indices", INDEX, "include_global_state", false));
      Path folder = Files.createDirectories(Path.of("integTest/resources/kept-indexes"));
      Path zip = folder.resolve(BuildOutputs.plugin().getFileName());
      zip(repository, zip);
      System.out.println("Wrote " + zip);
    } finally {
      Folders.delete(repository);
    }
  }

  private void fill(Client client) {
    client.put(INDEX, MAPPING);
    client.index(INDEX, SPECIAL);
    client.delete(INDEX + "/_doc/5");
    client.put(
        INDEX + "/_mapping",
        """
        {"properties": {"late": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}}""");
    List<Object> documents = new ArrayList<>();
    documents.add(Map.of("alone", words(3000), "late", "written after the multi-field"));
    while (documents.size() < DOCUMENTS) {
      List<Object> slots = List.of(words(2), List.of(words(1), words(1)), words(2));
      documents.add(
          Map.of(
              "alone",
              documents.size() % 2 == 0 ? symbols("ACGT", 60) : words(6),
              "body",
              words(4) + symbols("0123456789", 6) + "-" + symbols("0123456789", 2),
              "graph",
              Map.of("slots", slots)));
    }
    client.index(INDEX, documents, SPECIAL.size(), done -> {});
  }

  private String words(int count) {
    return Stream.generate(() -> syllable() + syllable() + syllable() + " ")
        .limit(count)
        .collect(Collectors.joining());
  }

  private String syllable() {
    return SYLLABLES.get(random.nextInt(SYLLABLES.size()));
  }

  private String symbols(String alphabet, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))))
        .collect(Collectors.joining());
  }

  /** Fails rather than replace a file. */
  private static void zip(Path folder, Path zip) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(Files.createFile(zip)));
        Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        out.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
  }
}
