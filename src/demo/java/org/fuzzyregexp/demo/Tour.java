package org.fuzzyregexp.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Client;

/** The searches that {@code ./demo} shows when it is given no arguments. */
final class Tour {
  private static final String PHRASE = "fuzzy_phrase";
  private static final String REGEXP = "fuzzy_regexp";

  /** The example that Myers, Oliva and Guimarães open their paper with. */
  private static final String PICTURE_PATTERN = "ba(bb*)bab";

  private static final String PICTURE_TEXT = "aaaaabababbbbabaaaaaaaabaabaaaaa";
  private static final int PICTURE_EDITS = 2;
  private static final int SNIPPET_UNITS = 84;

  private record Stop(String query, String pattern, int edits) {}

  private static final List<Stop> STOPS =
      List.of(
          new Stop(PHRASE, "lukashenko", 2),
          new Stop(REGEXP, "subsidiarity", 2),
          new Stop(REGEXP, "(financial|economic) (crisis|perspective)", 2),
          new Stop(REGEXP, "Directive (\\d{2,4})/(\\d+)/EC", 2));

  private final Client client;
  private final Terminal terminal;
  private final Painter painter;

  Tour(Client client, Terminal terminal, Painter painter) {
    this.client = client;
    this.terminal = terminal;
    this.painter = painter;
  }

  /** Creates the index and fills it, a document for each text. */
  void load(String index, List<String> texts) {
    long start = System.nanoTime();
    DemoIndex.create(client, index);
    client.index(
        index,
        texts.stream().map(text -> Map.of(DemoIndex.FIELD, text)).toList(),
        0,
        done ->
            terminal.progress(
                "Indexing: %d%% of %s"
                    .formatted(
                        100L * done / texts.size(), Terminal.count(texts.size(), "document"))));
    terminal.note(
        "Indexed %s in %d s."
            .formatted(
                Terminal.count(texts.size(), "document"),
                Duration.ofNanos(System.nanoTime() - start).toSeconds()));
  }

  void show(String index) {
    for (Stop stop : STOPS) {
      showSearch(index, stop);
    }
    showPicture(index + "-picture");
  }

  private void showPicture(String index) {
    DemoIndex.create(client, index);
    client.index(index, List.of(Map.of(DemoIndex.FIELD, PICTURE_TEXT)));
    Map<String, Object> bestOnly =
        Map.of(
            "value", PICTURE_PATTERN,
            "fuzziness", PICTURE_EDITS,
            "report", Map.of("max_matches", 1));
    JsonNode hit = search(index, DemoIndex.query(REGEXP, bestOnly), true).at("/hits/hits/0");
    client.delete(index);
    String legend =
        "<coverage>in some match</coverage>  <match>the best match</match>  <1>a group</1>";
    terminal.out().println();
    terminal.out().println(title(new Stop(REGEXP, PICTURE_PATTERN, PICTURE_EDITS)));
    terminal
        .out()
        .println("  " + DemoIndex.snippets(hit, painter) + "    " + painter.paint(legend));
  }

  /** Prints the count and time of the search, then one hit for each number of edits. */
  private void showSearch(String index, Stop stop) {
    Map<String, Object> query = within(stop, stop.edits());
    // The first searches of a new node mostly time the loading of classes.
    search(index, query, painter.hasColour());
    JsonNode answer = search(index, query, painter.hasColour());
    String figures =
        ": %s in %d ms"
            .formatted(
                Terminal.count(answer.at("/hits/total/value").asLong(), "hit"),
                answer.get("took").asLong());
    terminal.out().println();
    terminal.out().println(title(stop) + painter.faint(figures));
    for (int edits = 0; edits <= stop.edits(); edits++) {
      List<Object> cheaper = edits == 0 ? List.of() : List.of(within(stop, edits - 1));
      Map<String, Object> exactly =
          Map.of("bool", Map.of("must", List.of(query, within(stop, edits)), "must_not", cheaper));
      for (JsonNode hit : search(index, exactly, painter.hasColour()).at("/hits/hits")) {
        String label = "  %-7s  ".formatted(Terminal.count(edits, "edit"));
        terminal.out().println(painter.faint(label) + DemoIndex.snippets(hit, painter));
      }
    }
  }

  private String title(Stop stop) {
    return painter.bold(stop.pattern())
        + painter.faint("  " + stop.query() + " within " + Terminal.count(stop.edits(), "edit"));
  }

  private static Map<String, Object> within(Stop stop, int edits) {
    return DemoIndex.query(stop.query(), Map.of("value", stop.pattern(), "fuzziness", edits));
  }

  private JsonNode search(String index, Map<String, Object> query, boolean wholePicture) {
    return client.post(
        index + "/_search",
        Map.of(
            "query",
            query,
            "size",
            1,
            "_source",
            false,
            "track_total_hits",
            true,
            "highlight",
            DemoIndex.highlight(Painter.style(wholePicture), SNIPPET_UNITS)));
  }
}
