package org.fuzzyregexp.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.regex.Pattern;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a match costs, straight from the definition: a shortest-path search over "here in the text,
 * with this much of the tree left to do". It has no automaton and no table, and asks {@code
 * java.util.regex} where anchors hold. Offsets are UTF-16; {@link Costs#NEVER} is over the budget.
 */
public final class Reference {
  private static final Map<Anchor, Pattern> ANCHORS =
      Map.of(
          Anchor.TEXT_START, Pattern.compile("\\A"),
          Anchor.TEXT_END, Pattern.compile("\\z"),
          Anchor.LAST_LINE_END, Pattern.compile("$"),
          Anchor.LINE_START, Pattern.compile("(?m)^"),
          Anchor.LINE_END, Pattern.compile("(?m)$"),
          Anchor.WORD_BOUNDARY, Pattern.compile("(?U)\\b"),
          Anchor.NOT_WORD_BOUNDARY, Pattern.compile("(?U)\\B"));

  /** What is left of the pattern: a node, then the rest. One object for each such list. */
  private final class Todo {
    final @Nullable Node node;
    final int passesDone;
    final boolean exact;
    final @Nullable Todo rest;
    private final IdentityHashMap<Node, Map<Integer, Todo>> before = new IdentityHashMap<>();

    Todo(@Nullable Node node, int passesDone, boolean exact, @Nullable Todo rest) {
      this.node = node;
      this.passesDone = passesDone;
      this.exact = exact;
      this.rest = rest;
    }

    Todo after(Node first, int passes, boolean inExactPart) {
      return before
          .computeIfAbsent(first, unused -> new HashMap<>())
          .computeIfAbsent(
              2 * passes + (inExactPart ? 1 : 0),
              unused -> new Todo(first, passes, inExactPart, this));
    }
  }

  /**
   * {@code swapping}: the first symbol of a transposition is behind, its second still to come.
   * There are no counts where the caps forbid the way here.
   */
  private record Place(
      int offset, Todo todo, int deletesInRun, boolean swapping, @Nullable CapCounts counts) {}

  private record Visit(Place place, double cost) {}

  private final Node root;
  private final Costs costs;
  private final double budget;
  private final int symbolCount;
  private final Todo done = new Todo(null, 0, false, null);
  private final PriorityQueue<Visit> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Visit::cost));
  private String text = "";

  public Reference(Node root, Costs costs, double budget) {
    this.root = root;
    this.costs = costs;
    this.budget = budget;
    this.symbolCount = countSymbols(root);
  }

  /** Takes only the tree, the costs and the budget from the program. */
  public Reference(Program program) {
    this(program.pattern().root(), program.costs(), program.budget());
  }

  public double lowestCost(String text) {
    return Arrays.stream(endCosts(text, 0, text.length())).min().orElseThrow();
  }

  /** By offset, the cost of the cheapest match that ends there and lies within the window. */
  public double[] endCosts(String text, int from, int to) {
    List<Integer> starts = new ArrayList<>(List.of(to));
    for (int start = from; start < to; start = text.offsetByCodePoints(start, 1)) {
      starts.add(start);
    }
    return search(text, starts, to);
  }

  /** By offset, the cost of the span from {@code start} to there. */
  public double[] spanCosts(String text, int start) {
    return search(text, List.of(start), text.length());
  }

  private double[] search(String value, List<Integer> starts, int to) {
    text = value;
    double[] ends = new double[text.length() + 1];
    Arrays.fill(ends, Costs.NEVER);
    starts.forEach(
        start ->
            reach(
                new Place(start, done.after(root, 0, false), 0, false, CapCounts.atStartOf(root)),
                0));
    Set<Place> seen = new HashSet<>();
    while (!queue.isEmpty()) {
      Visit visit = queue.poll();
      Place place = visit.place();
      if (place.offset() > to || !seen.add(place)) {
        continue;
      }
      if (place.todo() == done && !place.swapping()) {
        ends[place.offset()] = Math.min(ends[place.offset()], visit.cost());
      }
      if (place.todo() == done ? !closesMatch(root) : !opensMatch(place.todo().node)) {
        insert(place, visit.cost());
      }
      if (place.todo().node instanceof Node.Symbol symbol) {
        takeSymbol(symbol.set(), place, visit.cost());
      } else {
        for (Todo next : unfold(place)) {
          reach(
              new Place(
                  place.offset(), next, place.deletesInRun(), place.swapping(), countsAfter(place)),
              visit.cost());
        }
      }
    }
    return ends;
  }

  @SuppressWarnings("ReferenceEquality") // The marker is known by its identity.
  private static CapCounts countsAfter(Place place) {
    Node node = place.todo().node;
    if (node instanceof Node.Capped part) {
      return place.counts().enter(part.caps());
    }
    return node == CapCounts.END_OF_PASS ? place.counts().leave() : place.counts();
  }

  /** The ways on from a node that is not a symbol. */
  private List<Todo> unfold(Place place) {
    Todo todo = place.todo();
    Todo rest = todo.rest;
    List<Todo> ways = new ArrayList<>();
    if (todo.node instanceof Node.Assertion assertion) {
      if (!place.swapping() && holds(assertion.anchor(), place.offset())) {
        ways.add(rest);
      }
    } else if (todo.node instanceof Node.Lookaround lookaround) {
      if (!place.swapping() && holds(lookaround, text, place.offset())) {
        ways.add(rest);
      }
    } else if (todo.node instanceof Node.Choice choice) {
      choice.children().forEach(branch -> ways.add(rest.after(branch, 0, todo.exact)));
    } else if (todo.node instanceof Node.Repeat repeat) {
      if (todo.passesDone >= repeat.min()) {
        ways.add(rest);
      }
      if (todo.passesDone < repeat.max()) {
        boolean counts = repeat.max() != Node.UNBOUNDED || todo.passesDone < repeat.min();
        Todo again = rest.after(repeat, todo.passesDone + (counts ? 1 : 0), todo.exact);
        ways.add(again.after(repeat.body(), 0, todo.exact));
      }
    } else if (todo.node != null) {
      Todo all =
          todo.node instanceof Node.Capped
              ? rest.after(CapCounts.END_OF_PASS, 0, todo.exact)
              : rest;
      for (int i = todo.node.children().size() - 1; i >= 0; i--) {
        Node child = todo.node.children().get(i);
        all = all.after(child, 0, todo.exact || todo.node instanceof Node.Exact);
      }
      ways.add(all);
    }
    return ways;
  }

  private void takeSymbol(CodePointSet set, Place place, double cost) {
    Todo rest = place.todo().rest;
    boolean editable = !place.todo().exact && !set.isEmpty();
    CapCounts counts = place.counts();
    int offset = place.offset();
    int next = offset < text.length() ? text.offsetByCodePoints(offset, 1) : -1;
    if (place.swapping()) {
      if (editable && set.contains(text.codePointAt(offset))) {
        reach(
            new Place(text.offsetByCodePoints(next, 1), rest, 0, false, counts.substitute()), cost);
      }
      return;
    }
    if (next >= 0 && set.contains(text.codePointAt(offset))) {
      reach(new Place(next, rest, 0, false, counts), cost);
    }
    if (!editable) {
      return;
    }
    if (next >= 0) {
      double price = cheapestMember(set, text.codePointAt(offset), costs.substitute());
      reach(new Place(next, rest, 0, false, counts.substitute()), cost + price);
      if (next < text.length() && set.contains(text.codePointAt(next))) {
        reach(new Place(offset, rest, 0, true, counts.beginSwap()), cost + costs.transpose());
      }
    }
    Gap gap = costs.deleteGap();
    int run = place.deletesInRun();
    if (gap == null) {
      reach(
          new Place(offset, rest, 0, false, counts.delete()),
          cost + cheapestMember(set, Pair.NONE, costs.delete()));
    } else if (run < symbolCount) {
      reach(
          new Place(offset, rest, run + 1, false, counts),
          cost + gap.cost(run + 1) - gap.cost(run));
    }
  }

  private void insert(Place place, double cost) {
    Gap gap = costs.insertGap();
    int offset = place.offset();
    double price = 0;
    for (int run = 1; !place.todo().exact && !place.swapping() && offset < text.length(); run++) {
      int symbol = text.codePointAt(offset);
      price = gap != null ? gap.cost(run) : price + listed(Pair.NONE, symbol, costs.insert());
      offset += Character.charCount(symbol);
      if (!reach(new Place(offset, place.todo(), 0, false, place.counts().insert()), cost + price)
          || gap == null) {
        return;
      }
    }
  }

  /** Among more members than there are pairs, one is sure to be unlisted. */
  private double cheapestMember(CodePointSet set, int textSymbol, double unlisted) {
    double cheapest = Costs.NEVER;
    for (int member : set.stream().limit(costs.pairs().size() + 1L).toArray()) {
      cheapest = Math.min(cheapest, listed(member, textSymbol, unlisted));
    }
    for (Pair pair : costs.pairs()) {
      if (pair.text() == textSymbol && !pair.isInsert() && set.contains(pair.pattern())) {
        cheapest = Math.min(cheapest, pair.cost());
      }
    }
    return cheapest;
  }

  private double listed(int patternSymbol, int textSymbol, double unlisted) {
    for (Pair pair : costs.pairs()) {
      if (pair.pattern() == patternSymbol && pair.text() == textSymbol) {
        return pair.cost();
      }
    }
    return unlisted;
  }

  private boolean holds(Anchor anchor, int offset) {
    int before = offset == 0 ? ' ' : text.codePointBefore(offset);
    int after = offset == text.length() ? ' ' : text.codePointAt(offset);
    if (anchor.opensMatch() || anchor.closesMatch()) {
      boolean joined = isSpaced(before) && isSpaced(after);
      return !joined
          && (anchor != Anchor.WORD_START || Words.SYMBOLS.contains(after))
          && (anchor != Anchor.WORD_END || Words.SYMBOLS.contains(before));
    }
    return ANCHORS
        .get(anchor)
        .matcher(text)
        .region(offset, text.length())
        .useTransparentBounds(true)
        .useAnchoringBounds(false)
        .lookingAt();
  }

  private static boolean isSpaced(int symbol) {
    return Words.SYMBOLS.contains(symbol) && !Words.UNSPACED_SYMBOLS.contains(symbol);
  }

  /** Whether a span of the text that starts or ends at the offset is, or is not, a body's word. */
  public static boolean holds(Node.Lookaround lookaround, String text, int offset) {
    Reference body = new Reference(lookaround.body(), Costs.UNIT, 0);
    int reach = Math.min(lookaround.body().longest(), text.codePointCount(0, offset));
    boolean found =
        lookaround.behind()
            ? body.endCosts(text, text.offsetByCodePoints(offset, -reach), offset)[offset] == 0
            : Arrays.stream(body.spanCosts(text, offset)).anyMatch(cost -> cost == 0);
    return found != lookaround.negated();
  }

  /** Whether a node begins with the word edge that opens a match. */
  public static boolean opensMatch(@Nullable Node node) {
    return node instanceof Node.Assertion assertion
        ? assertion.anchor().opensMatch()
        : node != null && !node.children().isEmpty() && opensMatch(node.children().get(0));
  }

  /** Whether a tree ends with the word edge that closes a match. */
  public static boolean closesMatch(Node root) {
    List<Node> items = root.items();
    return !items.isEmpty()
        && items.get(items.size() - 1) instanceof Node.Assertion assertion
        && assertion.anchor().closesMatch();
  }

  private boolean reach(Place place, double cost) {
    return place.counts() != null && cost <= budget + 1e-9 && queue.add(new Visit(place, cost));
  }

  /** No cheapest run of deletes passes the same written-out symbol twice. */
  private static int countSymbols(Node node) {
    int below = node.children().stream().mapToInt(Reference::countSymbols).sum();
    if (node instanceof Node.Repeat repeat) {
      return below * (repeat.max() == Node.UNBOUNDED ? repeat.min() + 1 : repeat.max());
    }
    return node instanceof Node.Symbol ? 1 : below;
  }
}
