package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Draws the demo's coloured output, read from standard input, as the SVG in the docs. It needs
 * nothing but the JDK, so that {@code java TerminalPicture.java} runs it.
 */
public final class TerminalPicture {
  private static final Pattern STYLE_OR_TEXT = Pattern.compile("\u001B\\[([\\d;]*)m|[^\u001B]+");
  private static final int CELL_WIDTH = 8;
  private static final int LINE_HEIGHT = 20;
  private static final int MARGIN = 16;
  private static final String INK = "#dfe3e8";
  private static final String FAINT_INK = "#939ba6";

  private final StringBuilder shapes = new StringBuilder();
  private String ink = INK;
  private String paper = "";
  private boolean bold;

  private TerminalPicture() {}

  /** Reads standard input and writes standard output. */
  public static void main(String[] args) throws IOException {
    List<String> lines = new String(System.in.readAllBytes(), UTF_8).strip().lines().toList();
    if (lines.isEmpty()) {
      throw new IOException("the demo printed nothing");
    }
    System.out.write(draw(lines).getBytes(UTF_8));
    System.out.flush();
  }

  static String draw(List<String> lines) {
    TerminalPicture picture = new TerminalPicture();
    int columns = 0;
    for (int row = 0; row < lines.size(); row++) {
      columns = Math.max(columns, picture.drawLine(lines.get(row), row));
    }
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
        font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13.3">
        <title>The output of ./demo</title>
        <rect width="%1$d" height="%2$d" rx="8" fill="#1b1f24"/>
        %3$s</svg>
        """,
        2 * MARGIN + columns * CELL_WIDTH,
        2 * MARGIN + lines.size() * LINE_HEIGHT,
        picture.shapes);
  }

  /** Returns the number of columns that the line takes. */
  private int drawLine(String line, int row) {
    int column = 0;
    for (Matcher part = STYLE_OR_TEXT.matcher(line); part.find(); ) {
      if (part.group(1) != null) {
        setStyle(part.group(1).split(";", -1));
      } else {
        int cells = part.group().codePointCount(0, part.group().length());
        drawText(part.group(), MARGIN + column * CELL_WIDTH, MARGIN + row * LINE_HEIGHT, cells);
        column += cells;
      }
    }
    return column;
  }

  private void drawText(String text, int left, int top, int cells) {
    if (!paper.isEmpty()) {
      shapes.append(
          String.format(
              Locale.ROOT,
              "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n",
              left,
              top + 1,
              cells * CELL_WIDTH,
              LINE_HEIGHT - 2,
              paper));
    }
    // Viewers disagree about spaces at the ends of a text, so those only move it.
    String words = text.strip();
    if (!words.isEmpty()) {
      // A fixed length keeps the text on its background whichever font the viewer has.
      shapes.append(
          String.format(
              Locale.ROOT,
              "<text x=\"%d\" y=\"%d\" textLength=\"%d\" fill=\"%s\"%s xml:space=\"preserve\">%s</text>\n",
              left + text.indexOf(words) * CELL_WIDTH,
              top + LINE_HEIGHT - 5,
              words.codePointCount(0, words.length()) * CELL_WIDTH,
              ink,
              bold ? " font-weight=\"bold\"" : "",
              words.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")));
    }
  }

  /** Knows the codes that the demo writes: reset, bold, faint and the 256 colours. */
  private void setStyle(String[] codes) {
    int next = 0;
    while (next < codes.length) {
      String code = codes[next];
      switch (code) {
        case "1" -> bold = true;
        case "2" -> ink = FAINT_INK;
        case "38" -> ink = colour(Integer.parseInt(codes[next + 2]));
        case "48" -> paper = colour(Integer.parseInt(codes[next + 2]));
        default -> {
          ink = INK;
          paper = "";
          bold = false;
        }
      }
      next += code.equals("38") || code.equals("48") ? 3 : 1;
    }
  }

  /** Colours 16 to 231 of a terminal are a cube of six levels a side; the rest are greys. */
  private static String colour(int index) {
    if (index >= 232) {
      return "#" + String.format(Locale.ROOT, "%02x", 8 + 10 * (index - 232)).repeat(3);
    }
    int cube = index - 16;
    return String.format(
        Locale.ROOT, "#%02x%02x%02x", level(cube / 36), level(cube / 6 % 6), level(cube % 6));
  }

  private static int level(int step) {
    return step == 0 ? 0 : 55 + 40 * step;
  }
}
