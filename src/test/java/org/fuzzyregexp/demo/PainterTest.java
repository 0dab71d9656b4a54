package org.fuzzyregexp.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PainterTest {
  private static final String SNIPPET = "a<coverage>b<match>c<1>d</1>e</match>f</coverage>&lt;g";

  @Test
  void usesBracketsWithoutColour() {
    assertEquals("a{b«c‹d›e»f}<g", new Painter(false).paint(SNIPPET));
  }

  @Test
  void returnsToTheOuterColourAndEndsInNone() {
    String picture = TerminalPicture.draw(List.of(new Painter(true).paint(SNIPPET)));
    List<String> backgrounds =
        Pattern.compile("(?<=height=\"18\" fill=\")#\\w+")
            .matcher(picture)
            .results()
            .map(MatchResult::group)
            .toList();
    assertEquals(List.of("#6c6c6c", "#ffd75f", "#87d7ff", "#ffd75f", "#6c6c6c"), backgrounds);
    assertTrue(picture.contains(">&lt;g</text>"), picture);
  }

  @Test
  void leavesTextThatLooksLikeATagAlone() {
    assertEquals("<match>&lt;", new Painter(false).paint("&lt;match&gt;&amp;lt;"));
  }

  @Test
  void showsControlCharactersInsteadOfPassingThemOn() {
    assertEquals(
        "«␛[2J»␇ <U+202E>", new Painter(false).paint("<match>\033[2J</match>\007\t\u202E"));
    for (char unit = 0; unit < 0xA0; unit++) {
      String shown = Painter.harmless(String.valueOf(unit));
      assertFalse(shown.chars().anyMatch(Character::isISOControl), shown);
    }
  }
}
