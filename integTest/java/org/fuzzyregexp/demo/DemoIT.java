package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fuzzyregexp.integration.NodeTestCase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the demo prints, run against the node that all tests share. */
class DemoIT extends NodeTestCase {
  private static final String INDEX = "demo-test";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);

  @TempDir Path folder;

  @AfterEach
  void deleteIndex() {
    client.delete(INDEX + "?ignore_unavailable=true");
  }

  private String file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content).toString();
  }

  private FileSearch prepare(String... words) {
    return new FileSearch(words[0], Arguments.parse(List.of(words), false), terminal);
  }

  private List<String> run(String... words) {
    prepare(words).run(client, INDEX);
    return out.toString(UTF_8).replace(folder + "/", "").lines().toList();
  }

  @Test
  void printsTheMatchingLinesOfEachFileInOrder() throws IOException {
    String windows = file("z.txt", "no\r\nCAFÉ CRÈME\r\n".getBytes("windows-1252"));
    String wide = file("a.txt", "un cafe crème <b>\n\ncafé crème".getBytes(UTF_16));
    assertEquals(
        List.of("z.txt:2: «CAFÉ CRÈME»", "a.txt:1: un «cafe crème» <b>", "a.txt:3: «café crème»"),
        run("(café) crème", "-k", "1", "-i", windows, wide));
    assertTrue(err.toString(UTF_8).contains("z.txt:2 is not UTF-8"), err.toString(UTF_8));
    assertTrue(err.toString(UTF_8).contains("3 hits in 5 lines"), err.toString(UTF_8));
  }

  @Test
  void printsMoreHitsThanOnePageOrBatchHolds() throws IOException {
    String lines = "x\n".repeat(9_800) + "ab\n".repeat(700);
    assertEquals(
        IntStream.rangeClosed(9_801, 10_500).mapToObj(line -> "f:" + line + ": «ab»").toList(),
        run("ab", file("f", lines.getBytes(UTF_8))));
  }

  @Test
  void marksTheEndOfAVeryLongLine() throws IOException {
    List<String> lines =
        run("needle", file("f", ("hay ".repeat(300_000) + "nedle").getBytes(UTF_8)));
    assertEquals(1, lines.size());
    assertTrue(lines.get(0).endsWith("hay «nedle»") && lines.get(0).length() < 500);
  }

  @Test
  void passesNoControlCharacterOnFromAFileOrItsName() throws IOException {
    assertEquals(
        List.of("␛[2J:1: ␛]0;«title»␇<U+009B>"),
        run("title", file("\033[2J", "\033]0;title\007\u009B".getBytes(UTF_8))));
  }

  @Test
  void findsNothingInAnEmptyFile() throws IOException {
    assertEquals(List.of(), run("word", file("f", new byte[0])));
    assertTrue(err.toString(UTF_8).contains("0 hits in 0 lines"), err.toString(UTF_8));
  }

  @Test
  void refusesABadPatternOrFileBeforeItNeedsANode() throws IOException {
    assertRefusedEarly("backreference", "(a)\\1", file("f", new byte[0]));
    assertRefusedEarly("does not exist", "a", folder + "/absent");
    assertRefusedEarly("is a folder", "a", folder.toString());
  }

  private void assertRefusedEarly(String phrase, String... words) {
    String message = assertThrows(DemoException.class, () -> prepare(words)).getMessage();
    assertTrue(message.contains(phrase), message);
  }

  @Test
  void theTourShowsThePapersPictureAndAHitForEachNumberOfEdits() {
    Tour tour = new Tour(client, terminal, new Painter(false));
    tour.load(INDEX, List.of("la subsidiarité", "subsidiarity", "la subsidiarietà", "other"));
    tour.show(INDEX);
    String shown = out.toString(UTF_8);
    assertTrue(shown.contains("aa{aaaba«ba‹bbb›bab»aaa}aaa{aabaabaa}aaa"), shown);
    assertTrue(shown.contains(": 3 hits in "), shown);
    assertTrue(shown.contains("0 edits  «subsidiarity»"), shown);
    assertTrue(shown.contains("1 edit   la «subsidiarité»"), shown);
  }
}
