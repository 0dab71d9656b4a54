package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.fuzzyregexp.integration.NodeTestCase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the tour prints, run against the node that all tests share. */
class DemoIT extends NodeTestCase {
  private static final String INDEX = "demo-test";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);

  @AfterEach
  void deleteIndex() {
    client.delete(INDEX + "?ignore_unavailable=true");
  }

  @Test
  void theTourShowsThePapersPictureAndAHitForEachNumberOfEdits() {
    Tour tour = new Tour(client, terminal, new Painter(false));
    tour.load(INDEX, List.of("la subsidiarité", "subsidiarity", "la subsidiarietà", "LUKAŠENKO"));
    tour.show(INDEX);
    String shown = out.toString(UTF_8);
    assertTrue(shown.contains("aa{aaaba«ba‹bbb›bab»aaa}aaa{aabaabaa}aaa"), shown);
    assertTrue(shown.contains(": 3 hits in "), shown);
    assertTrue(shown.contains("1 edit   «LUKAŠENKO»"), shown);
    assertTrue(shown.contains("0 edits  «subsidiarity»"), shown);
    assertTrue(shown.contains("1 edit   la «subsidiarité»"), shown);
  }
}
