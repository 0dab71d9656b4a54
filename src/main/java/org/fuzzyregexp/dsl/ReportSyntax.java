package org.fuzzyregexp.dsl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.ReportOptions.Mark;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.Significance;

/** Reads and writes the {@code report} object of a query, whose keys a highlighter takes too. */
public final class ReportSyntax {
  /** Every key of the object. */
  public static final List<String> KEYS =
      List.of(
          "select",
          "max_matches",
          "significance",
          "groups",
          "repeats",
          "coverage",
          "mark",
          "overlap");

  private ReportSyntax() {}

  /**
   * The base options with some keys replaced. A null {@code significance} switches it off.
   *
   * @param place where the keys stand in the request, for an error message
   * @throws IllegalArgumentException if a key is unknown or its value is bad
   */
  public static ReportOptions override(ReportOptions base, Map<String, Object> keys, String place) {
    return read(base, new Input(place, keys));
  }

  public static ReportOptions read(ReportOptions base, Input input) {
    ReportOptions.Builder options = base.toBuilder();
    input.members(KEYS).forEach((key, member) -> readKey(options, key, member));
    return options.build();
  }

  private static ReportOptions.Builder readKey(
      ReportOptions.Builder options, String key, Input input) {
    return switch (key) {
      case "select" -> options.select(word(input, Select::parse));
      case "groups" -> options.groups(word(input, Groups::parse));
      case "repeats" -> options.repeats(word(input, Repeats::parse));
      case "mark" -> options.mark(word(input, Mark::parse));
      case "overlap" -> options.overlap(input.bool());
      case "coverage" -> options.coverage(input.bool());
      case "significance" ->
          options.significance(input.value() == null ? null : word(input, Significance::parse));
      case "max_matches" -> {
        int most = input.integer();
        yield input.checked(() -> options.maxMatches(most));
      }
      default -> throw new AssertionError(key);
    };
  }

  private static <T> T word(Input input, Function<String, T> parser) {
    String text = input.text("a single value");
    return input.checked(() -> parser.apply(text));
  }

  /** The keys that differ from the default, in a fixed order. */
  public static Map<String, Object> write(ReportOptions options) {
    Map<String, Object> keys = writeAll(options);
    keys.entrySet().removeAll(writeAll(ReportOptions.DEFAULT).entrySet());
    return keys;
  }

  private static Map<String, Object> writeAll(ReportOptions options) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("select", options.select().key());
    keys.put("max_matches", options.maxMatches());
    Significance significance = options.significance();
    if (significance != null) {
      keys.put("significance", significance.isAuto() ? "auto" : significance.rate());
    }
    keys.put("groups", options.groups().key());
    keys.put("repeats", options.repeats().key());
    keys.put("coverage", options.coverage());
    keys.put("mark", options.mark().key());
    keys.put("overlap", options.overlap());
    return keys;
  }
}
