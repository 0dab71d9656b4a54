package org.fuzzyregexp.snippet;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.syntax.Node;

/**
 * Ends a mark where a person would. A word that has lost its last letter matches as cheaply with
 * the space after it in that letter's place, and nobody would mark that space. So white space and
 * punctuation at the ends of a match are left out where they are only inserts or substitutes,
 * unless {@code pairs} lists the step: then the user has said that this is how the text goes wrong.
 */
final class MatchTrimmer {
  /** How many symbols of the pattern lie between one of its ends and a step. */
  private record Depth(long least, long most) {
    static final Depth NONE = new Depth(0, 0);
    static final Depth UNKNOWN = new Depth(0, Node.UNBOUNDED);

    Depth plus(long atLeast, long atMost) {
      return new Depth(least + atLeast, most + atMost);
    }
  }

  private final Node pattern;
  private final Costs costs;
  private final Rewriter rewriter;
  private final Meter meter;

  MatchTrimmer(FuzzyRegexp regexp, Meter meter) {
    this.pattern = regexp.program().pattern().root();
    this.costs = regexp.costs();
    this.rewriter = regexp.rewriter();
    this.meter = meter;
  }

  /** What is left of {@link Match#marked}, or all of that if nothing would be left. */
  Span trim(Match match) {
    int start = trimmedEdge(match, /* atEnd= */ false);
    int end = trimmedEdge(match, /* atEnd= */ true);
    return start < end ? new Span(start, end) : match.marked();
  }

  /** Walks inwards from one edge for as long as the edits follow each other and can be dropped. */
  private int trimmedEdge(Match match, boolean atEnd) {
    int edge = atEnd ? match.marked().end() : match.marked().start();
    Depth depth = edge == (atEnd ? match.end() : match.start()) ? Depth.NONE : Depth.UNKNOWN;
    List<Edit> edits = match.edits();
    for (int i = 0; i < edits.size(); i++) {
      meter.spend(1);
      Edit edit = edits.get(atEnd ? edits.size() - 1 - i : i);
      boolean liesFurtherIn = atEnd ? edit.end() < edge : edit.start() > edge;
      if (liesFurtherIn) {
        break;
      }
      while (atEnd ? edge > edit.start() : edge < edit.end()) {
        String piece = nextPiece(match, edit, edge, atEnd);
        for (int symbol : rewriter.rewrite(piece).codePoints().toArray()) {
          if (edit.type() == Edit.Type.TRANSPOSE
              || !isSpaceOrPunctuation(symbol)
              || isListed(edit.type(), symbol, depth, atEnd)) {
            return edge;
          }
        }
        edge += atEnd ? -piece.length() : piece.length();
      }
      if (edit.type() != Edit.Type.INSERT) {
        boolean isRun = edit.type() == Edit.Type.DELETE && costs.deleteGap() != null;
        depth = depth.plus(1, isRun ? Node.UNBOUNDED : 1);
      }
    }
    return edge;
  }

  /**
   * The next symbol of an edit, inwards from an edge. In a text that was rewritten it is the rest
   * of the edit, which may be an entity or a run of white space that stands for one symbol.
   */
  private String nextPiece(Match match, Edit edit, int edge, boolean atEnd) {
    String text = match.text();
    int from = edge - match.start();
    int to =
        rewriter.isNone()
            ? text.offsetByCodePoints(from, atEnd ? -1 : 1)
            : (atEnd ? edit.start() : edit.end()) - match.start();
    meter.spend(Math.abs(to - from));
    return text.substring(Math.min(from, to), Math.max(from, to));
  }

  /** Unicode's white space and punctuation, and the rest of ASCII's punctuation, such as |. */
  private static boolean isSpaceOrPunctuation(int symbol) {
    return switch (Character.getType(symbol)) {
      case Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.CONNECTOR_PUNCTUATION,
          Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION,
          Character.OTHER_PUNCTUATION ->
          true;
      default -> "\t\n\u000B\f\r\u0085$+<=>^`|~".indexOf(symbol) >= 0;
    };
  }

  /**
   * An edit does not name its symbol of the pattern, so a substitute counts as listed if a symbol
   * that is listed with this one of the text can stand so deep in the pattern.
   */
  private boolean isListed(Edit.Type type, int symbol, Depth depth, boolean atEnd) {
    meter.spend(1 + costs.pairs().size());
    List<Integer> partners = new ArrayList<>();
    for (Costs.Pair pair : costs.pairs()) {
      if (pair.text() == symbol && pair.isInsert() == (type == Edit.Type.INSERT)) {
        partners.add(pair.pattern());
      }
    }
    return !partners.isEmpty()
        && (type == Edit.Type.INSERT || mayHold(pattern, partners, depth, atEnd));
  }

  /** Whether one of the symbols can stand at this depth from an end of the node. */
  private boolean mayHold(Node node, List<Integer> symbols, Depth depth, boolean atEnd) {
    meter.spend(symbols.size());
    if (node instanceof Node.Symbol symbol) {
      return depth.least() <= 0 && symbols.stream().anyMatch(symbol.set()::contains);
    }
    Depth left = depth;
    if (node instanceof Node.Repeat repeat) {
      left = left.plus(-(repeat.max() - 1L) * repeat.body().longest(), 0);
    }
    List<Node> children = node.children();
    for (int i = 0; i < children.size() && left.most() >= 0; i++) {
      Node child = children.get(atEnd ? children.size() - 1 - i : i);
      if (child.longest() > 0 && mayHold(child, symbols, left, atEnd)) {
        return true;
      }
      if (node instanceof Node.Sequence) {
        left = left.plus(-child.longest(), -child.shortest());
      }
    }
    return false;
  }
}
