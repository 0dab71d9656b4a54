package org.fuzzyregexp.syntax;

import java.util.Map;
import org.fuzzyregexp.limit.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's tree, with what else its text said.
 *
 * @param groupCount groups are numbered from 1 to this
 * @param groupNames by number, for the groups that have a name
 * @param hasLazyQuantifier whether one was written; the tree does not tell lazy from greedy
 */
public record ParsedPattern(
    Node root, int groupCount, Map<Integer, String> groupNames, boolean hasLazyQuantifier) {

  /**
   * Parses a regular expression.
   *
   * @throws IllegalArgumentException with the cause and its position, or the limit that was passed
   */
  public static ParsedPattern parse(String pattern, boolean caseInsensitive, Limits limits) {
    return new Parser(pattern, caseInsensitive, limits).parse();
  }

  /** Takes the text as a plain string, in which no symbol is special. */
  public static ParsedPattern literal(String text, boolean caseInsensitive, Limits limits) {
    return new Parser(text, caseInsensitive, limits).parseLiteral();
  }

  /** The same pattern with another tree. */
  public ParsedPattern withRoot(Node other) {
    return new ParsedPattern(other, groupCount, groupNames, hasLazyQuantifier);
  }

  public @Nullable String groupName(int number) {
    return groupNames.get(number);
  }
}
