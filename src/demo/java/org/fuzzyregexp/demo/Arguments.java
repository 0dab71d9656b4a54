package org.fuzzyregexp.demo;

import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command line. The script {@code demo} holds its description. */
final class Arguments {
  static final int DEFAULT_PORT = 9200;

  /** Null for the tour and for {@code --serve}. */
  @Nullable String pattern;

  final List<String> files = new ArrayList<>();

  /** Null for the usual budget of a pattern or of a phrase. */
  @Nullable String fuzziness;

  boolean phrase;
  boolean ignoreCase;

  /** Null to detect each file's encoding. */
  @Nullable Charset encoding;

  boolean serve;
  int port = DEFAULT_PORT;

  /** Zero for any free port. */
  int pagePort;

  boolean colour;

  private Arguments() {}

  /**
   * Reads the command line.
   *
   * @param colourByDefault whether {@code --color=auto} means colour
   */
  static Arguments parse(List<String> words, boolean colourByDefault) {
    Arguments arguments = new Arguments();
    arguments.colour = colourByDefault;
    List<String> operands = new ArrayList<>();
    List<String> given = new ArrayList<>();
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.pop();
      if (word.equals("--")) {
        operands.addAll(rest);
        break;
      } else if (!word.startsWith("-") || word.equals("-")) {
        operands.add(word);
      } else {
        String option = optionOf(word, rest);
        given.add(option);
        arguments.set(option, rest, colourByDefault);
      }
    }
    arguments.checkMode(operands, given);
    return arguments;
  }

  /** Splits {@code -k2} and {@code --port=9201}, putting the value back as a word of its own. */
  private static String optionOf(String word, Deque<String> rest) {
    if (word.matches("-k[^=].*")) {
      rest.push(word.substring(2));
      return "-k";
    }
    if (word.matches("(-k|--port|--page-port|--color|--encoding)=.*")) {
      rest.push(word.substring(word.indexOf('=') + 1));
      return word.substring(0, word.indexOf('='));
    }
    return word;
  }

  private void set(String option, Deque<String> rest, boolean colourByDefault) {
    switch (option) {
      case "-i" -> ignoreCase = true;
      case "--phrase" -> phrase = true;
      case "--serve" -> serve = true;
      case "-k" ->
          fuzziness =
              value(
                  option,
                  rest,
                  "\\d+(\\.\\d+)?%?",
                  "a number of edits, such as 2, or a share, such as 25%");
      case "--port" -> port = port(option, rest);
      case "--page-port" -> pagePort = port(option, rest);
      case "--color" -> {
        String when = value(option, rest, "always|never|auto", "always, never or auto");
        colour = when.equals("always") || (when.equals("auto") && colourByDefault);
      }
      case "--encoding" -> encoding = charset(value(option, rest, ".+", "a name, such as KOI8-R"));
      default -> throw usage("unknown option " + option + " (put -- before a pattern like that)");
    }
  }

  private void checkMode(List<String> operands, List<String> given) {
    for (String option : List.of("--port", "--page-port")) {
      if (given.contains(option) && !serve) {
        throw usage(option + " goes with --serve");
      }
    }
    if (operands.isEmpty()) {
      for (String option : List.of("-k", "-i", "--phrase", "--encoding")) {
        if (given.contains(option)) {
          throw usage(option + " goes with a PATTERN and a FILE");
        }
      }
    } else if (serve) {
      throw usage("--serve takes no PATTERN or FILE");
    } else if (operands.size() == 1) {
      throw usage("name at least one FILE to search after the PATTERN, or - for standard input");
    } else {
      pattern = operands.get(0);
      files.addAll(operands.subList(1, operands.size()));
    }
  }

  private static String value(String option, Deque<String> rest, String form, String expected) {
    String value = rest.poll();
    if (value == null || !value.matches(form)) {
      throw usage(option + " needs " + expected + (value == null ? "" : ", not " + value));
    }
    return value;
  }

  private static int port(String option, Deque<String> rest) {
    String expected = "a number from 1 to 65535";
    int port = Integer.parseInt(value(option, rest, "\\d{1,5}", expected));
    if (port < 1 || port > 65_535) {
      throw usage(option + " needs " + expected + ", not " + port);
    }
    return port;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new DemoException("unknown encoding " + name + "; try UTF-8 or windows-1251", e);
    }
  }

  private static DemoException usage(String problem) {
    return new DemoException(problem + "; see ./demo --help");
  }
}
