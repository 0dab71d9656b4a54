package org.fuzzyregexp.automaton;

import java.util.List;
import java.util.Set;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.sequence.DnaCosts;
import org.fuzzyregexp.sequence.DnaTree;
import org.fuzzyregexp.syntax.Caps.Counted;
import org.fuzzyregexp.syntax.LookaroundText;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.syntax.ParsedPattern;
import org.fuzzyregexp.syntax.Simplifier;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/** A compiled pattern with its costs and budget: what every engine, planner and report runs on. */
public final class Program {
  /**
   * The budget where nothing bounds the cost, as with caps inside a loop. It is finite, so that a
   * step that is never allowed stays over it.
   */
  public static final double NO_BUDGET = 1e15;

  private final ParsedPattern pattern;
  private final Prices prices;
  private final Automaton automaton;
  private final Alphabet alphabet;
  private final @Nullable PlainString plainString;
  private final double budget;
  private final Set<Feature> features;
  private final int longestMatch;
  private final Limits limits;

  private Program(
      ParsedPattern pattern,
      Automaton automaton,
      Prices prices,
      Alphabet alphabet,
      @Nullable PlainString plainString,
      double budget,
      Limits limits) {
    this.pattern = pattern;
    this.automaton = automaton;
    this.prices = prices;
    this.alphabet = alphabet;
    this.plainString = plainString;
    this.budget = budget;
    this.limits = limits;
    this.features = Feature.allIn(pattern.root(), prices.costs(), budget);
    long inserts = prices.costs().mostInserts(budget);
    if (features.contains(Feature.CAPS)) {
      inserts = Math.min(inserts, (long) CapTotals.mostOf(pattern.root(), Counted.INSERT));
    }
    long longest = pattern.root().longest() + inserts;
    this.longestMatch = (int) Math.min(longest, Node.UNBOUNDED);
  }

  /**
   * Checks the limits, then compiles. The budget of a pattern with caps is no more than they allow.
   *
   * @param fuzziness null, for a pattern with caps, if they are its only bound
   */
  public static Program compile(
      ParsedPattern pattern, Costs costs, @Nullable Fuzziness fuzziness, Limits limits) {
    check(pattern, costs, fuzziness, limits);
    double budget = fuzziness == null ? NO_BUDGET : fuzziness.budget(pattern.root().shortest());
    if (pattern.root().hasCaps()) {
      budget = Math.min(budget, CapTotals.mostCost(pattern.root(), costs));
    }
    return build(pattern, costs, budget, limits, !PlainString.isWrittenOut(pattern.root()));
  }

  private static Program build(
      ParsedPattern pattern, Costs costs, double budget, Limits limits, boolean limitStates) {
    Automaton automaton =
        Automaton.of(
            pattern.root(),
            costs.transpose() != Costs.NEVER,
            limitStates ? limits : limits.with(Limit.STATES, Integer.MAX_VALUE));
    return new Program(
        pattern,
        automaton,
        new Prices(automaton, costs),
        new Alphabet(automaton, costs),
        PlainString.of(pattern.root()),
        budget,
        limits);
  }

  /**
   * Checks the limits in time linear in the pattern's text. The states that only join paths, and
   * the layers of caps, are not counted here, so {@link #compile} may still find too many.
   */
  public static void check(
      ParsedPattern pattern, Costs costs, @Nullable Fuzziness fuzziness, Limits limits) {
    if (fuzziness != null) {
      limits.check(Limit.FUZZINESS, (long) Math.ceil(fuzziness.budget(pattern.root().shortest())));
    }
    if (pattern.root().hasCaps() && costs.hasGaps()) {
      throw new IllegalArgumentException(
          "caps count single edits, so they cannot go with a gap function; give ["
              + (costs.insertGap() != null ? "insert" : "delete")
              + "] in [costs] as a number, or remove the caps and set [fuzziness]");
    }
    limits.check(Limit.PAIRS, costs.pairs().size());
    if (!PlainString.isWrittenOut(pattern.root())) {
      limits.check(Limit.STATES, ProgramSize.expandedSymbols(pattern.root()));
    }
  }

  /**
   * The program with its letters read as IUPAC codes. The limits hold for the pattern as written,
   * so both strands may have twice the states.
   *
   * @param dnaCosts from {@link DnaCosts#of}
   */
  public Program asDna(Strand strand, Costs dnaCosts) {
    return build(
        pattern.onStrand(strand, DnaTree.of(root(), strand)), dnaCosts, budget, limits, false);
  }

  /** The forward and the reverse strand by themselves if it has both, and otherwise none. */
  public List<Program> strands() {
    if (pattern.strand() != Strand.BOTH) {
      return List.of();
    }
    return List.of(half(Strand.FORWARD, 0), half(Strand.REVERSE, 1));
  }

  private Program half(Strand strand, int branch) {
    return build(
        pattern.onStrand(strand, root().children().get(branch)), costs(), budget, limits, false);
  }

  /**
   * The same program with an automaton that suits a pass from right to left. Such a pass would
   * enter {@code .{0,200}} at all 200 states at once; in this automaton it enters at one.
   */
  public Program forBackwardPasses() {
    if (!has(Feature.WIDE_REPEATS)) {
      return this;
    }
    Automaton backward =
        new AutomatonBuilder(limits.with(Limit.STATES, Integer.MAX_VALUE), /* skipsFirst= */ true)
            .build(root(), costs().transpose() != Costs.NEVER);
    return new Program(
        pattern, backward, new Prices(backward, costs()), alphabet, plainString, budget, limits);
  }

  /** The same program with another budget. It shares all that was built. */
  public Program withBudget(double other) {
    return new Program(pattern, automaton, prices, alphabet, plainString, other, limits);
  }

  /** The same pattern and budget under other costs. */
  public Program withCosts(Costs other) {
    if (has(Feature.CAPS)) {
      return build(pattern, other, budget, limits, false);
    }
    Prices repriced = new Prices(automaton, other);
    Alphabet classes = new Alphabet(automaton, other);
    return new Program(pattern, automaton, repriced, classes, plainString, budget, limits);
  }

  /**
   * A program made from this one's parts, for engines only. The tree must not be much larger than
   * this one's, since it is not held to the limit on states.
   */
  @SuppressWarnings("ReferenceEquality") // A rewrite that changes nothing returns the same tree.
  public Program derive(Node root, Costs costs, double otherBudget) {
    if (root != pattern.root()) {
      return build(pattern.withRoot(root), costs, otherBudget, limits, false);
    }
    Program priced = costs.equals(costs()) ? this : withCosts(costs);
    return otherBudget == budget ? priced : priced.withBudget(otherBudget);
  }

  /**
   * The simplest program whose matches end where this one's do, at the same costs. It has no groups
   * and its matches may start later, so it serves engines but not reports.
   */
  public Program simplified() {
    Node root = Simplifier.simplify(pattern.root());
    Node uncapped = CapRemoval.losslessly(root, costs());
    if (uncapped != null) {
      return derive(uncapped, CapRemoval.costs(root, costs()), budget).simplified();
    }
    Node trimmed = has(Feature.SWAPS) ? root : Simplifier.trimStart(root);
    return derive(trimmed, costs().simplestWithin(budget), budget);
  }

  /** The program whose tree is this one's {@link LookaroundText}, for finding where to look. */
  public Program spelledOut() {
    return derive(LookaroundText.spellOut(root()), costs(), budget);
  }

  /** All that the program asks of an engine. */
  public Set<Feature> features() {
    return features;
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Whether an engine or a fast path that accepts these features may run the program. */
  public boolean usesOnly(Set<Feature> accepted) {
    return accepted.containsAll(features);
  }

  /** Throws unless {@link #usesOnly} holds. A failure is a fault of whoever picked the engine. */
  public void requireOnly(Set<Feature> accepted, String engine) {
    if (!usesOnly(accepted)) {
      throw new IllegalStateException(
          "the " + engine + " engine accepts " + accepted + ", but the program has " + features);
    }
  }

  public ParsedPattern pattern() {
    return pattern;
  }

  /** The pattern's tree. */
  public Node root() {
    return pattern.root();
  }

  public Costs costs() {
    return prices.costs();
  }

  /** The highest cost of a match. Compare with {@link #affords}, which has the tolerance. */
  public double budget() {
    return budget;
  }

  public boolean affords(double cost) {
    return Costs.within(cost, budget);
  }

  public Automaton automaton() {
    return automaton;
  }

  public Prices prices() {
    return prices;
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  /** About how much memory it holds, with its engine's tables. */
  public long ramBytesUsed() {
    return ProgramSize.bytesOf(this);
  }

  /** The limits that it was compiled under. */
  public Limits limits() {
    return limits;
  }

  /** The string that the pattern spells, if it spells one and uses only the accepted features. */
  public @Nullable PlainString plainString(Set<Feature> accepted) {
    return usesOnly(accepted) ? plainString : null;
  }

  /** Whether deletes alone, past no anchor, can pay for a word: then any position is a match. */
  public boolean matchesEverywhere() {
    return EmptyMatch.isAffordable(this, Context.NONE);
  }

  /** Whether deletes alone can pay for a word at a position where all its anchors hold. */
  public boolean mayVanish() {
    return EmptyMatch.isAffordable(this, automaton.anchors());
  }

  /** The most symbols beyond either end of a match that its anchors and lookarounds can see. */
  public int contextReach() {
    // An anchor sees one symbol back, and forward past a line break of two.
    int ofAnchors = automaton.hasAnchors() ? 3 : 0;
    return ofAnchors + automaton.conditions().stream().mapToInt(Condition::reach).max().orElse(0);
  }

  /** No match has more code points than this; {@link Node#UNBOUNDED} if there is no bound. */
  public int longestMatch() {
    return longestMatch;
  }
}
