package org.fuzzyregexp.demo;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fuzzyregexp.snippet.MarkStyle;
import org.fuzzyregexp.snippet.Tags;

/**
 * Turns snippets into terminal output, in colour or with brackets. A snippet's text is escaped as
 * HTML, so no text can pass for a tag, and no control character gets through.
 */
final class Painter {
  private static final String RESET = "\u001B[0m";

  /** Each look sets both colours, so that it reads on a dark and on a light terminal. */
  private static final String COVERAGE_LOOK = "\u001B[0;38;5;231;48;5;242m";

  private static final String MATCH_LOOK = "\u001B[0;1;38;5;16;48;5;221m";
  private static final List<Integer> GROUP_COLOURS = List.of(117, 157, 218, 183, 209);
  private static final int PAINTED_GROUPS = 20;

  private static final Pattern TAG_OR_ENTITY = Pattern.compile("<(/?)(\\w+)>|&[#\\w]+;");
  private static final Map<String, String> ENTITIES =
      Map.of("&lt;", "<", "&gt;", ">", "&amp;", "&", "&quot;", "\"", "&#x27;", "'", "&#x2F;", "/");

  private final boolean colour;

  Painter(boolean colour) {
    this.colour = colour;
  }

  boolean hasColour() {
    return colour;
  }

  /**
   * The tags that {@link #paint} reads.
   *
   * @param wholePicture whether to mark coverage and groups as well as the matches
   */
  static MarkStyle style(boolean wholePicture) {
    Map<String, Tags> groups = new LinkedHashMap<>();
    for (int group = 1; wholePicture && group <= PAINTED_GROUPS; group++) {
      groups.put(Integer.toString(group), tags(Integer.toString(group)));
    }
    return new MarkStyle(tags("match"), wholePicture ? tags("coverage") : null, groups);
  }

  private static Tags tags(String name) {
    return new Tags("<" + name + ">", "</" + name + ">");
  }

  /** Does for the library's snippets what the HTML encoder does for a node's. */
  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  String paint(String snippet) {
    StringBuilder out = new StringBuilder();
    Deque<String> open = new ArrayDeque<>();
    int position = 0;
    for (Matcher found = TAG_OR_ENTITY.matcher(snippet); found.find(); position = found.end()) {
      out.append(harmless(snippet.substring(position, found.start())));
      String tag = found.group(2);
      if (tag == null) {
        out.append(ENTITIES.getOrDefault(found.group(), found.group()));
      } else if (found.group(1).isEmpty()) {
        open.push(tag);
        out.append(colour ? look(tag) : brackets(tag).substring(0, 1));
      } else {
        open.pop();
        String outer = open.isEmpty() ? RESET : look(open.element());
        out.append(colour ? outer : brackets(tag).substring(1));
      }
    }
    return out.append(harmless(snippet.substring(position))).toString();
  }

  private static String look(String tag) {
    return switch (tag) {
      case "coverage" -> COVERAGE_LOOK;
      case "match" -> MATCH_LOOK;
      default -> {
        int background = GROUP_COLOURS.get((Integer.parseInt(tag) - 1) % GROUP_COLOURS.size());
        yield "\u001B[0;1;38;5;16;48;5;" + background + "m";
      }
    };
  }

  private static String brackets(String tag) {
    return switch (tag) {
      case "coverage" -> "{}";
      case "match" -> "«»";
      default -> "‹›";
    };
  }

  String bold(String text) {
    return colour ? "\u001B[1m" + harmless(text) + RESET : harmless(text);
  }

  String faint(String text) {
    return colour ? "\u001B[2m" + harmless(text) + RESET : harmless(text);
  }

  /** Replaces whatever could steer a terminal, or reorder what it shows, by something visible. */
  static String harmless(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (unit == '\t') {
        out.append(' ');
      } else if (unit < ' ') {
        out.append((char) ('␀' + unit));
      } else if (Character.isISOControl(unit)
          || (unit >= 0x2028 && unit <= 0x202E)
          || (unit >= 0x2066 && unit <= 0x2069)) {
        out.append(String.format(Locale.ROOT, "<U+%04X>", (int) unit));
      } else {
        out.append(unit);
      }
    }
    return out.toString();
  }
}
