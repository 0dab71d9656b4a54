package org.fuzzyregexp.rewrite;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * The pass for {@link Ignore#MARKUP}, over one value. A browser lets an unclosed tag, quote,
 * comment or script swallow the rest of the page. Here the rest stays text, so that it can be
 * found. The time is linear because a search for a closer that fails is never made again.
 */
final class Markup {
  private static final Set<String> LINE_BREAKING =
      Set.of(
          """
          address article aside blockquote body br caption center dd details dialog dir div dl dt
          fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend
          li main menu nav ol optgroup option p pre search section summary table tbody td tfoot th
          thead title tr ul"""
              .split("\\s"));
  private static final String CDATA_START = "<![cdata[";
  private static final String CDATA_END = "]]>";

  private final Splicer text;
  private final byte[] bytes;
  private final int end;

  /** The offset of the last {@code >}, after which no tag can begin. */
  private final int lastBracket;

  /** The closers that the rest of the value is known to lack. */
  private final Set<String> missing = new HashSet<>();

  Markup(Splicer text) {
    this.text = text;
    this.bytes = text.bytes();
    this.end = text.end();
    int last = end - 1;
    while (last >= text.start() && bytes[last] != '>') {
      last--;
    }
    this.lastBracket = last;
  }

  void rewrite() {
    for (int at = text.start(); (at = Skips.toEither(bytes, at, end, '<', '&')) < end; ) {
      if (bytes[at] == '&') {
        at = Entities.decode(text, at);
      } else {
        at = at < lastBracket ? removeMarkup(at) : at + 1;
      }
    }
  }

  /** Removes the markup that a {@code <} begins, if it does, and returns where to go on. */
  private int removeMarkup(int open) {
    int second = bytes[open + 1];
    if (second == '!' || second == '?') {
      return removeDeclaration(open);
    }
    int nameStart = open + (second == '/' ? 2 : 1);
    int lower = bytes[nameStart] | 0x20;
    if (lower < 'a' || lower > 'z') {
      return open + 1;
    }
    int nameEnd = nameStart;
    while (!endsName(bytes[nameEnd])) {
      nameEnd++;
    }
    String name =
        new String(bytes, nameStart, nameEnd - nameStart, StandardCharsets.ISO_8859_1)
            .toLowerCase(Locale.ROOT);
    int to = tagEnd(nameEnd);
    if (second != '/' && bytes[to - 2] != '/' && (name.equals("script") || name.equals("style"))) {
      to = elementEnd(name, to);
    }
    if (LINE_BREAKING.contains(name)) {
      text.replace(open, to, ' ');
    } else {
      text.remove(open, to);
    }
    return to;
  }

  /** Removes a comment, doctype or processing instruction, or the brackets around CDATA. */
  private int removeDeclaration(int open) {
    int close;
    if (startsWith("<!--", open) && (close = find("-->", open + 2)) >= 0) {
      text.remove(open, close + 3);
      return close + 3;
    }
    if (startsWith(CDATA_START, open) && (close = find(CDATA_END, open)) >= 0) {
      text.remove(open, open + CDATA_START.length());
      text.remove(close, close + CDATA_END.length());
      return close + CDATA_END.length();
    }
    close = find(">", open);
    text.remove(open, close + 1);
    return close + 1;
  }

  /** The offset after the first {@code >} that is not in the quoted value of an attribute. */
  private int tagEnd(int from) {
    boolean valueMayStart = false;
    int at = from;
    for (; bytes[at] != '>'; at++) {
      byte symbol = bytes[at];
      if (valueMayStart && (symbol == '"' || symbol == '\'')) {
        at = Math.max(at, find(symbol == '"' ? "\"" : "'", at + 1));
      }
      valueMayStart = symbol == '=' || (valueMayStart && isSpace(symbol));
    }
    return at + 1;
  }

  /** The offset after the element's end tag, or the start of its content if it has none. */
  private int elementEnd(String name, int contentStart) {
    String closer = "</" + name;
    for (int at = contentStart; (at = find(closer, at)) >= 0; at++) {
      if (endsName(bytes[at + closer.length()])) {
        return tagEnd(at + closer.length());
      }
    }
    return contentStart;
  }

  /** The offset of a closer that ends no later than the last {@code >}, or -1. */
  private int find(String closer, int from) {
    if (!missing.contains(closer)) {
      char first = closer.charAt(0);
      int limit = lastBracket + 1;
      for (int at = from; (at = Skips.toEither(bytes, at, limit, first, first)) < limit; at++) {
        if (startsWith(closer, at)) {
          return at;
        }
      }
      missing.add(closer);
    }
    return -1;
  }

  /** Whether a lower-case string stands at an offset, in any case. */
  private boolean startsWith(String string, int at) {
    for (int i = 0; i < string.length(); i++) {
      int symbol = at + i < end ? bytes[at + i] : -1;
      if ((symbol >= 'A' && symbol <= 'Z' ? symbol | 0x20 : symbol) != string.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static boolean endsName(byte symbol) {
    return symbol == '>' || symbol == '/' || isSpace(symbol);
  }

  private static boolean isSpace(byte symbol) {
    return symbol == ' ' || (symbol >= '\t' && symbol <= '\r');
  }
}
