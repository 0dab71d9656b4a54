package org.fuzzyregexp.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Strand;

/**
 * Rewrites a pattern of IUPAC codes into an ordinary tree, so that nothing later knows of DNA. Each
 * code becomes the class of the letters that it matches, and both strands become a choice of two.
 */
public final class DnaTree {
  /** The sites of most restriction enzymes have this many letters. */
  private static final int SHORTEST_SUSPECT = 6;

  private final boolean reverse;

  /** Equal sets share one node, as they do in a parsed tree. */
  private final Map<CodePointSet, Node> symbols = new HashMap<>();

  private DnaTree(boolean reverse) {
    this.reverse = reverse;
  }

  /**
   * The tree for one strand; for both, a choice of the forward and then the reverse one.
   *
   * @throws IllegalArgumentException if the pattern has a letter that is no code
   */
  public static Node of(Node written, Strand strand) {
    return strand == Strand.BOTH
        ? new Node.Choice(List.of(of(written, Strand.FORWARD), of(written, Strand.REVERSE)))
        : new DnaTree(strand == Strand.REVERSE).rewrite(written);
  }

  /**
   * Refuses a tree that {@link #of} would, without building its reverse.
   *
   * @throws IllegalArgumentException if the pattern has a letter that is no code
   */
  public static void check(Node written) {
    new DnaTree(false).rewrite(written);
  }

  private Node rewrite(Node node) {
    if (node instanceof Node.Symbol symbol) {
      return symbols.computeIfAbsent(symbol.set(), set -> new Node.Symbol(matchedBy(set)));
    }
    if (node instanceof Node.Assertion assertion) {
      return reverse ? new Node.Assertion(mirror(assertion.anchor())) : node;
    }
    if (node instanceof Node.Lookaround around) {
      return new Node.Lookaround(
          rewrite(around.body()), around.behind() != reverse, around.negated());
    }
    Node rewritten = node.map(this::rewrite);
    if (reverse && rewritten instanceof Node.Sequence) {
      List<Node> items = new ArrayList<>(rewritten.children());
      Collections.reverse(items);
      restoreLineBreaks(items);
      return Node.sequenceOf(items);
    }
    return rewritten;
  }

  /** A text is wrapped alike on both strands, so a reversed {@code \r\n} is turned back. */
  private static void restoreLineBreaks(List<Node> reversed) {
    for (int at = 0; at + 1 < reversed.size(); at++) {
      if (isOnly('\n', reversed.get(at)) && isOnly('\r', reversed.get(at + 1))) {
        Collections.swap(reversed, at, at + 1);
        at++;
      }
    }
  }

  /** Whether a node is one symbol, perhaps with a quantifier. */
  private static boolean isOnly(char wanted, Node node) {
    return node instanceof Node.Repeat repeat
        ? isOnly(wanted, repeat.body())
        : node instanceof Node.Symbol symbol && symbol.set().equals(CodePointSet.of(wanted));
  }

  /** A class stands for the bases of its codes; a negated one for all but those of its codes. */
  private CodePointSet matchedBy(CodePointSet written) {
    boolean negated = written.size() > Character.MAX_CODE_POINT / 2;
    int named = basesNamedBy(negated ? written.complement() : written);
    int bases = negated ? Iupac.ANY_BASE & ~named : named;
    CodePointSet noCodes = written.complement().union(Iupac.LETTERS).complement();
    return noCodes.union(Iupac.lettersWithin(reverse ? Iupac.complement(bases) : bases));
  }

  /** A class that has a whole alphabet, such as {@code \w} or {@code [A-Z]}, names any base. */
  private static int basesNamedBy(CodePointSet set) {
    if (hasAll(set, 'A', 'Z') || hasAll(set, 'a', 'z')) {
      return Iupac.ANY_BASE;
    }
    int bases = 0;
    for (int symbol : set.stream().filter(Character::isLetter).toArray()) {
      if (Iupac.basesOf(symbol) == 0) {
        throw new IllegalArgumentException(
            "the letter ["
                + Character.toString(symbol)
                + "] is no IUPAC code; with [alphabet: dna], use A, C, G, T, U and the codes"
                + " R, Y, S, W, K, M, B, D, H, V and N");
      }
      bases |= Iupac.basesOf(symbol);
    }
    return bases;
  }

  private static boolean hasAll(CodePointSet set, int first, int last) {
    return CodePointSet.range(first, last).stream().allMatch(set::contains);
  }

  /** A line break that ends the text is no part of the sequence, so the start mirrors as $. */
  private static Anchor mirror(Anchor anchor) {
    return switch (anchor) {
      case TEXT_START -> Anchor.LAST_LINE_END;
      case TEXT_END, LAST_LINE_END -> Anchor.TEXT_START;
      case LINE_START -> Anchor.LINE_END;
      case LINE_END -> Anchor.LINE_START;
      case WORD_START -> Anchor.WORD_END;
      case WORD_END -> Anchor.WORD_START;
      case LOOSE_START -> Anchor.LOOSE_END;
      case LOOSE_END -> Anchor.LOOSE_START;
      case WORD_BOUNDARY, NOT_WORD_BOUNDARY -> anchor;
    };
  }

  /**
   * Whether a pattern that is taken as text reads like DNA with ambiguous codes: it has only codes
   * for letters, G and C among them, and two thirds of them are bases or N.
   */
  public static boolean looksDegenerate(Node root) {
    int[] counts = new int[Iupac.ANY_BASE + 1];
    countLetters(root, counts);
    if (counts[0] > 0) {
      return false;
    }
    int letters = Arrays.stream(counts).sum();
    int bases = "acgt".chars().map(base -> counts[Iupac.basesOf(base)]).sum();
    return letters >= SHORTEST_SUSPECT
        && bases < letters
        && 3 * (bases + counts[Iupac.ANY_BASE]) >= 2 * letters
        && counts[Iupac.basesOf('c')] > 0
        && counts[Iupac.basesOf('g')] > 0;
  }

  /** Counts by mask the symbols that are written as one letter, up to one that is no code. */
  private static void countLetters(Node node, int[] counts) {
    if (node instanceof Node.Symbol symbol && CaseFolding.isOneLetter(symbol.set())) {
      counts[Iupac.basesOf(symbol.set().first(0))]++;
    }
    for (int i = 0; i < node.children().size() && counts[0] == 0; i++) {
      countLetters(node.children().get(i), counts);
    }
  }
}
