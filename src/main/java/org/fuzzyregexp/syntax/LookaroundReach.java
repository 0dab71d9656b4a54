package org.fuzzyregexp.syntax;

/** Refuses a lookaround that may see too far, and shows the query to write instead. */
final class LookaroundReach {
  private LookaroundReach() {}

  /** The lookaround begins at {@code start} in the cursor's pattern, with {@code opener}. */
  static void check(Node.Lookaround lookaround, Cursor cursor, int start, String opener) {
    int reach = lookaround.reach();
    if (reach > Node.Lookaround.FURTHEST) {
      throw cursor.error(
          start,
          reach == Node.UNBOUNDED
              ? "unbounded lookaround " + opener
              : "lookaround " + opener + " of up to " + reach + " symbols",
          "keep it within "
              + Node.Lookaround.FURTHEST
              + " symbols, with {0,n} for *, or ask about the whole value in a bool query: "
              + boolQuery(lookaround.negated()));
    }
  }

  private static String boolQuery(boolean negated) {
    return """
    {"bool": {"must": {"fuzzy_regexp": {"FIELD": "THE REST"}}, \
    "%s": {"fuzzy_regexp": {"FIELD": {"value": "THE CONDITION", "fuzziness": 0}}}}}\
    """
        .formatted(negated ? "must_not" : "filter");
  }
}
