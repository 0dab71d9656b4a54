package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineReaderTest {
  private static final List<String> LINES = List.of("café “5 €”", "", "naïve line");

  private static List<String> read(byte[] file, @Nullable Charset chosen) throws IOException {
    List<String> lines = new ArrayList<>();
    try (LineReader reader = new LineReader(new ByteArrayInputStream(file), chosen)) {
      for (String line = reader.next(); line != null; line = reader.next()) {
        lines.add(line);
      }
    }
    return lines;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsFilesWithoutAMark(String encoding) throws IOException {
    for (String lineBreak : List.of("\n", "\r\n", "\r")) {
      String text = String.join(lineBreak, LINES);
      assertEquals(LINES, read(text.getBytes(encoding), null));
      assertEquals(LINES, read((text + lineBreak).getBytes(encoding), null));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void trustsAByteOrderMarkOverTheUser(String encoding) throws IOException {
    byte[] file = ("\uFEFF" + String.join("\r\n", LINES)).getBytes(encoding);
    assertEquals(LINES, read(file, null));
    assertEquals(LINES, read(file, ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void recognisesGreekInUtf16WithoutAMark(String encoding) throws IOException {
    assertEquals(List.of("καλή μέρα"), read("καλή μέρα\n".getBytes(encoding), null));
  }

  @Test
  void doesNotTakeAFewZeroBytesForUtf16() throws IOException {
    assertEquals(List.of("a\0bc and more"), read("a\0bc and more".getBytes(UTF_8), null));
    assertEquals(List.of("\0\0\0\0\0\0ab"), read("\0\0\0\0\0\0ab".getBytes(UTF_8), null));
  }

  @Test
  void readsTheChosenEncoding() throws IOException {
    Charset cyrillic = Charset.forName("KOI8-R");
    assertEquals(List.of("привет"), read("привет".getBytes(cyrillic), cyrillic));
  }

  @Test
  void keepsUtf8BesideStrayBytesAndSaysWhereItGuessed() throws IOException {
    String utf8 = new String("é".getBytes(UTF_8), ISO_8859_1);
    byte[] file = (utf8 + "\n" + utf8 + " é").getBytes(ISO_8859_1);
    try (LineReader reader = new LineReader(new ByteArrayInputStream(file), null)) {
      assertEquals("é", reader.next());
      assertEquals(0, reader.firstGuessedLine());
      assertEquals("é é", reader.next());
      assertEquals(2, reader.firstGuessedLine());
    }
  }

  @Test
  void readsAnEmptyFile() throws IOException {
    assertEquals(List.of(), read(new byte[0], null));
  }
}
