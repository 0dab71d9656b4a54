package org.fuzzyregexp.dsl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The error for a key that the query lacks. People come from the server's {@code fuzzy}, {@code
 * regexp} and {@code match_phrase} queries, so a key of theirs is told how the same is done here.
 */
public final class UnknownKeys {
  private UnknownKeys() {}

  public static IllegalArgumentException refusal(String key, List<String> known) {
    String advice = adviceFor(key);
    return new IllegalArgumentException(
        "unknown key [" + key + "]; " + (advice != null ? advice : "the keys are " + known));
  }

  private static @Nullable String adviceFor(String key) {
    return switch (key) {
      case "term", "query" ->
          "put the text in [value], with [literal: true] if it is not a pattern";
      case "max_expansions" ->
          "leave it out: the pattern is not expanded to terms, and every match is found";
      case "rewrite" ->
          "leave it out: a document scores boost / (1 + its lowest cost),"
              + " and a [constant_score] query around this one gives all the same score";
      case "max_determinized_states" ->
          "leave it out: the limit on a pattern's size is the cluster setting"
              + " [fuzzy_regexp.max_states]";
      case "flags", "flags_value" ->
          "leave it out: the syntax is that of Java and RE2, in which ~, &, @, # and <1-100> are"
              + " plain text; write .* for @, a [bool] query with [filter] for & and with"
              + " [must_not] for ~, and flags in the pattern, as in (?i)";
      case "slop" -> "leave it out: a missing or extra word costs its letters, within [fuzziness]";
      case "analyzer" ->
          "leave it out: the text is not analysed; see [ignore] and [case_insensitive]";
      default -> null;
    };
  }
}
