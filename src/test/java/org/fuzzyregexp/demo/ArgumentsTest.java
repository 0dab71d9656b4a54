package org.fuzzyregexp.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
  private static Arguments parse(String line) {
    return Arguments.parse(List.of(line.split(" ", -1)), false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"p -k 2 -i a b", "-i -k2 p a b", "p a b -k=2 -i", "-k 2 -i -- p a b"})
  void takesOptionsAnywhere(String line) {
    Arguments arguments = parse(line);
    assertEquals("p", arguments.pattern);
    assertEquals(List.of("a", "b"), arguments.files);
    assertEquals("2", arguments.fuzziness);
    assertTrue(arguments.ignoreCase);
  }

  @Test
  void takesAPatternThatLooksLikeAnOption() {
    Arguments arguments = parse("-- -i -");
    assertEquals("-i", arguments.pattern);
    assertEquals(List.of("-"), arguments.files);
    assertFalse(arguments.ignoreCase);
  }

  @Test
  void servesOnTheUsualPortUnlessTold() {
    assertEquals(9200, parse("--serve").port);
    assertEquals(9300, parse("--port 9300 --serve").port);
  }

  @Test
  void overridesTheTerminalsColour() {
    assertTrue(parse("--color=always").colour);
    assertFalse(Arguments.parse(List.of("--color", "never"), true).colour);
    assertTrue(Arguments.parse(List.of("--color=auto"), true).colour);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p                        | at least one FILE
          p a -k                   | -k needs a number
          p a -k -1                | not -1
          p a -x                   | unknown option -x
          p a --encoding klingon   | unknown encoding klingon
          -i                       | -i goes with a PATTERN
          --phrase                 | --phrase goes with a PATTERN
          --page-port 8000         | --page-port goes with --serve
          --port 9300              | --port goes with --serve
          --serve --port 70000     | not 70000
          --serve p a              | --serve takes no PATTERN
          """)
  void saysWhatIsWrong(String line, String phrase) {
    String message = assertThrows(DemoException.class, () -> parse(line)).getMessage();
    assertTrue(message.contains(phrase), message);
  }
}
