package org.fuzzyregexp.limit;

/** A bound on the size of an input, with the name of the cluster setting that raises it. */
public enum Limit {
  PATTERN_LENGTH("max_pattern_length", 100_000, "the pattern's length in symbols"),
  STATES("max_states", 20_000, "the number of automaton states, with counted repeats expanded,"),
  CLASS_RANGES(
      "max_class_ranges", 1_000_000, "the number of code point ranges in the pattern's classes"),
  NESTING("max_nesting", 200, "the pattern's nesting depth"),
  FUZZINESS("max_fuzziness", 1_000, "[fuzziness]"),
  MAX_MATCHES("max_matches", 10_000, "[max_matches]"),
  PAIRS("max_pairs", 10_000, "the number of [pairs]"),
  REPEATED_GROUPS(
      "max_repeated_groups", 12, "the number of groups inside repeats, with [repeats: last],"),
  GRAPH_NODES("max_graph_nodes", 1_000_000, "the number of nodes in the graph"),
  GRAPH_SYMBOLS("max_graph_symbols", 10_000_000, "the number of symbols in the graph"),
  PATTERNS("max_patterns", 10_000, "the number of patterns in the list");

  /**
   * Passes over the tree recurse, so no setting may raise the nesting beyond what a stack holds.
   */
  private static final int DEEPEST_NESTING = 300;

  /** A report keeps two bits for each repeated group in one long. */
  private static final int MOST_REPEATED_GROUPS = 32;

  private final String setting;
  private final int defaultValue;
  private final String subject;

  Limit(String name, int defaultValue, String subject) {
    this.setting = "fuzzy_regexp." + name;
    this.defaultValue = defaultValue;
    this.subject = subject;
  }

  public String setting() {
    return setting;
  }

  public int defaultValue() {
    return defaultValue;
  }

  /** The highest value that this limit may be given. */
  public int ceiling() {
    return switch (this) {
      case NESTING -> DEEPEST_NESTING;
      case REPEATED_GROUPS -> MOST_REPEATED_GROUPS;
      default -> Integer.MAX_VALUE;
    };
  }

  String subject() {
    return subject;
  }
}
