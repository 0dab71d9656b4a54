package org.fuzzyregexp.syntax;

import java.util.Map;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's tree, with what else its text said.
 *
 * @param groupCount groups are numbered from 1 to this
 * @param groupNames by number, for the groups that have a name
 * @param hasLazyQuantifier whether one was written; the tree does not tell lazy from greedy
 * @param rewriter what its symbols went through, and what a text must go through to be compared
 * @param strand null unless it is read as DNA; for both, the root is a choice of the forward and
 *     the reverse strand
 */
public record ParsedPattern(
    Node root,
    int groupCount,
    Map<Integer, String> groupNames,
    boolean hasLazyQuantifier,
    Rewriter rewriter,
    @Nullable Strand strand) {

  ParsedPattern(
      Node root,
      int groupCount,
      Map<Integer, String> groupNames,
      boolean hasLazyQuantifier,
      Rewriter rewriter) {
    this(root, groupCount, groupNames, hasLazyQuantifier, rewriter, null);
  }

  /**
   * Parses a regular expression.
   *
   * @throws IllegalArgumentException with the cause and its position, or the limit that was passed
   */
  public static ParsedPattern parse(String pattern, boolean caseInsensitive, Limits limits) {
    return parse(pattern, caseInsensitive, Rewriter.NONE, limits);
  }

  /** Parses a regular expression that will be sought in rewritten texts. */
  public static ParsedPattern parse(
      String pattern, boolean caseInsensitive, Rewriter rewriter, Limits limits) {
    return new Parser(pattern, caseInsensitive, rewriter, limits).parse();
  }

  /** Takes the text as a plain string, in which no symbol is special. */
  public static ParsedPattern literal(String text, boolean caseInsensitive, Limits limits) {
    return literal(text, caseInsensitive, Rewriter.NONE, limits);
  }

  /** Takes a plain string that will be sought in rewritten texts. */
  public static ParsedPattern literal(
      String text, boolean caseInsensitive, Rewriter rewriter, Limits limits) {
    return new Parser(text, caseInsensitive, rewriter, limits).parseLiteral();
  }

  /** The same pattern with the tree of one strand or both. */
  public ParsedPattern onStrand(Strand other, Node itsRoot) {
    return new ParsedPattern(itsRoot, groupCount, groupNames, hasLazyQuantifier, rewriter, other);
  }

  /** The same pattern with another tree, of which no strand is known. */
  public ParsedPattern withRoot(Node other) {
    return new ParsedPattern(other, groupCount, groupNames, hasLazyQuantifier, rewriter);
  }

  public @Nullable String groupName(int number) {
    return groupNames.get(number);
  }
}
