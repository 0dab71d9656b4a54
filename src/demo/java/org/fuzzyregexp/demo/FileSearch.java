package org.fuzzyregexp.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.harness.Client;

/** Indexes the user's files, a document for each line, and prints the matching lines in order. */
final class FileSearch {
  private static final String STANDARD_INPUT = "-";
  private static final int BATCH_LINES = 10_000;
  private static final int BATCH_UNITS = 2_000_000;
  private static final int PAGE_HITS = 500;

  /** A line longer than this is shown as snippets. */
  private static final int SNIPPET_UNITS = 400;

  private static final int MOST_MATCHES_IN_A_LINE = 1_000;

  private final String pattern;
  private final Arguments arguments;
  private final Terminal terminal;
  private final Painter painter;
  private int linesIndexed;

  /** Checks the pattern and the files now, so that a mistake does not wait for the node. */
  FileSearch(String pattern, Arguments arguments, Terminal terminal) {
    this.pattern = pattern;
    this.arguments = arguments;
    this.terminal = terminal;
    this.painter = new Painter(arguments.colour);
    try {
      FuzzyRegexp.builder(pattern)
          .fuzziness(Fuzziness.parse(arguments.fuzziness))
          .caseInsensitive(arguments.ignoreCase)
          .compile()
          .warnings()
          .forEach(warning -> terminal.note("demo: " + warning));
    } catch (IllegalArgumentException e) {
      throw new DemoException(String.valueOf(e.getMessage()), e);
    }
    arguments.files.forEach(FileSearch::checkReadable);
  }

  private static void checkReadable(String file) {
    if (file.equals(STANDARD_INPUT)) {
      return;
    }
    Path path;
    try {
      path = Path.of(file);
    } catch (InvalidPathException e) {
      throw new DemoException(file + " is not a valid file name in this locale", e);
    }
    if (Files.isDirectory(path)) {
      throw new DemoException(file + " is a folder; name the files in it, as in " + path + "/*");
    }
    if (!Files.isReadable(path)) {
      throw new DemoException(file + (Files.exists(path) ? " is not readable" : " does not exist"));
    }
  }

  void run(Client client, String index) {
    DemoIndex.create(client, index);
    for (int file = 0; file < arguments.files.size(); file++) {
      String name = arguments.files.get(file);
      try (LineReader lines = new LineReader(open(name), arguments.encoding)) {
        load(client, index, file, lines);
      } catch (IOException e) {
        throw new DemoException("cannot read " + name + ": " + e.getMessage(), e);
      }
    }
    terminal.clearProgress();
    printHits(client, index);
  }

  private static InputStream open(String file) throws IOException {
    // Unlike a channel's stream, this one also reads pipes, such as <(zcat log.gz).
    return file.equals(STANDARD_INPUT) ? System.in : new FileInputStream(file);
  }

  private void load(Client client, String index, int file, LineReader lines) throws IOException {
    List<Map<String, Object>> batch = new ArrayList<>();
    long units = 0;
    String line;
    do {
      line = lines.next();
      if (line != null) {
        batch.add(Map.of("file", file, "line", lines.lineNumber(), DemoIndex.FIELD, line));
        units += line.length();
      }
      if (line == null || batch.size() == BATCH_LINES || units >= BATCH_UNITS) {
        client.index(index, batch, linesIndexed, done -> {});
        linesIndexed += batch.size();
        terminal.progress("Indexing: " + DemoIndex.count(linesIndexed, "line"));
        batch.clear();
        units = 0;
      }
    } while (line != null);
    if (lines.firstGuessedLine() > 0) {
      terminal.note(
          "demo: %s:%d is not UTF-8 and was read as Windows-1252; --encoding names another"
              .formatted(arguments.files.get(file), lines.firstGuessedLine()));
    }
  }

  private void printHits(Client client, String index) {
    Map<String, Object> request = new HashMap<>();
    request.put(
        "query",
        DemoIndex.query(
            Map.of(
                "value",
                pattern,
                "fuzziness",
                arguments.fuzziness,
                "case_insensitive",
                arguments.ignoreCase,
                "report",
                Map.of("max_matches", MOST_MATCHES_IN_A_LINE))));
    request.put(
        "highlight",
        Painter.highlight(
            DemoIndex.FIELD, SNIPPET_UNITS, MOST_MATCHES_IN_A_LINE, painter.hasColour()));
    request.put("sort", List.of(byNumber("file"), byNumber("line")));
    request.put("size", PAGE_HITS);
    request.put("_source", false);
    request.put("track_total_hits", false);
    long hits = 0;
    long millis = 0;
    JsonNode page;
    do {
      JsonNode answer = client.post(index + "/_search", request);
      millis += answer.get("took").asLong();
      page = answer.at("/hits/hits");
      for (JsonNode hit : page) {
        JsonNode place = hit.get("sort");
        String label = arguments.files.get(place.get(0).asInt()) + ":" + place.get(1) + ":";
        terminal.out().println(painter.faint(label) + " " + DemoIndex.snippets(hit, painter));
        request.put("search_after", place);
        hits++;
      }
      // An error means that whoever read the output, such as head, has had enough.
    } while (page.size() == PAGE_HITS && !terminal.out().checkError());
    terminal.note(
        "%s in %s, %d ms"
            .formatted(
                DemoIndex.count(hits, "hit"), DemoIndex.count(linesIndexed, "line"), millis));
  }

  /** An index of empty files has no such field. */
  private static Map<String, Object> byNumber(String field) {
    return Map.of(field, Map.of("unmapped_type", "long"));
  }
}
