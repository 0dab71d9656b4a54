package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What the demo prints for files. */
@ExtendWith(Seeded.class)
class FileSearchTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);

  @TempDir Path folder;

  private String file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content).toString();
  }

  private FileSearch prepare(String... words) {
    return new FileSearch(words[0], Arguments.parse(List.of(words), false), terminal);
  }

  private List<String> run(String... words) {
    out.reset();
    assertTrue(prepare(words).run(), () -> err.toString(UTF_8));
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
  void printsEveryHitOfALongFile() throws IOException {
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
  void refusesABadPatternOrFileBeforeAnyOutput() throws IOException {
    assertRefusedEarly("backreference", "(a)\\1", file("f", new byte[0]));
    assertRefusedEarly("does not exist", "a", folder + "/absent");
  }

  private void assertRefusedEarly(String phrase, String... words) {
    String message = assertThrows(DemoException.class, () -> prepare(words)).getMessage();
    assertTrue(message.contains(phrase), message);
  }

  private static byte[] gzip(String... parts) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String part : parts) {
      try (GZIPOutputStream member = new GZIPOutputStream(packed)) {
        member.write(part.getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  private void assertNoted(String phrase) {
    assertTrue(err.toString(UTF_8).replace(folder + "/", "").contains(phrase), err.toString(UTF_8));
  }

  @Test
  void readsEveryPartOfAGzipFileWhateverItsName() throws IOException {
    assertEquals(
        List.of("log.1:1: a «nedle»", "log.1:3: «needle»"),
        run("needle", file("log.1", gzip("a nedle\nhay\n", "needle"))));
  }

  @Test
  void goesOnAfterAFileThatIsCutShortAndThenFails() throws IOException {
    String cut = file("a.gz", Arrays.copyOf(gzip("hay hay hay"), 14));
    assertFalse(prepare("needle", cut, file("b", "needle".getBytes(UTF_8))).run());
    assertNoted("cannot read a.gz: it is a gzip file that ends too soon");
    assertTrue(out.toString(UTF_8).contains("b:1: «needle»"));
  }

  @Test
  void walksFoldersInOrderAndNamesWhatItPassesOver() throws IOException {
    Files.createSymbolicLink(Files.createDirectory(folder.resolve("b")).resolve("up"), folder);
    file("c.txt", "needle".getBytes(UTF_8));
    file("b/crashed.log", "\0\0\0\0\0\0\0\0\nneedle".getBytes(UTF_8));
    String binary = file("a.bin", "\177ELF\2\1\1\0\0\0\3\0\1\0\0\0\nneedle".getBytes(UTF_8));
    file("d.pdf", "%PDF-1.7\nneedle".getBytes(UTF_8));
    assertEquals(
        List.of("b/crashed.log:2: «needle»", "c.txt:1: «needle»"),
        run("needle", folder.toString()));
    assertNoted("passed over a.bin, a binary file");
    assertNoted("passed over d.pdf, a binary file");
    assertNoted("passed over b/up, a link");
    assertEquals(List.of("a.bin:2: «needle»"), run("needle", "--encoding", "UTF-8", binary));
  }

  @Test
  void refusesALineThatWouldFillTheMemory() throws IOException {
    String file = file("f.gz", gzip("short\n" + "a".repeat(LineReader.LONGEST_LINE + 1)));
    assertFalse(prepare("needle", file).run());
    assertNoted("line 2 is over 32 MB");
  }

  @Test
  void findsAPhraseAcrossLines() throws IOException {
    String page = "no re-\npayment\nThe late pay-\r\n  mcnt, and\n\n\nLÁTE\n\n\n\npayment";
    String file = file("f", page.getBytes(UTF_8));
    assertEquals(
        List.of("f:3: The «late pay-␊  mcnt», and", "f:7: «LÁTE␊␊payment»"),
        run("late payment", "--phrase", file));
    assertEquals(List.of("f:11: «payment»"), run("payment", "--phrase", "-k", "0%", file));
  }

  @Test
  void findsEachPhraseOnceWhereverAWindowEnds(Random random) throws IOException {
    StringBuilder text = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (int line = 1; line < 3 * Seeded.rounds(10_000); line += 3) {
      text.append("x".repeat(1 + random.nextInt(60))).append('\n');
      if (random.nextBoolean()) {
        text.append("a lan-\ntern b\n");
        expected.add("f:" + (line + 1) + ": a «lan-␊tern» b");
      } else {
        text.append("a storm-\nlantern b\n");
      }
    }
    assertEquals(expected, run("lantern", "--phrase", file("f", text.toString().getBytes(UTF_8))));
  }
}
