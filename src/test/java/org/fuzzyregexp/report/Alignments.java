package org.fuzzyregexp.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.testing.CapCounts;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Context;
import org.jspecify.annotations.Nullable;

/**
 * Lists every cheapest alignment of every span of a tiny text, by trying each step in turn on the
 * pattern's tree. It uses no automaton and no table.
 */
final class Alignments {
  static final double TOLERANCE = 1e-9;

  private static final int MOST_TRIES = 30_000;
  private static final int DEEPEST = 200;

  enum Kind {
    MATCH,
    SUBSTITUTE,
    INSERT,
    DELETE,
    TRANSPOSE
  }

  /** One pass through a group; each is a new object. */
  static final class Pass {
    final int group;

    Pass(int group) {
      this.group = group;
    }
  }

  /** A text symbol and the passes that pair it, outermost first. */
  record Paired(int start, int end, List<Pass> passes) {}

  /** A step of an alignment; a whole run under a gap function is one. */
  record Move(
      Kind kind, int start, int end, int patternSymbols, double cost, List<Paired> paired) {}

  /** What is left of the pattern: a node, with the passes of it already made, then the rest. */
  private record Todo(Node node, int made, boolean exact, List<Pass> passes, @Nullable Todo rest) {}

  /** {@code swap} is the first half of a transposition that awaits its second. */
  private record Path(
      int offset,
      List<Move> moves,
      @Nullable Paired swap,
      boolean inserting,
      @Nullable CapCounts counts) {
    Path then(Move move) {
      CapCounts counted =
          move.kind() == Kind.MATCH
              ? counts
              : move.kind() == Kind.INSERT ? counts.insert() : counts.substitute();
      return new Path(move.end(), plus(moves, move), null, move.kind() == Kind.INSERT, counted);
    }

    Path with(CapCounts others) {
      return new Path(offset, moves, swap, inserting, others);
    }
  }

  private final Costs costs;
  private final double budget;
  private final String text;
  private final boolean endsAtWordEdge;
  private final Map<Span, List<List<Move>>> cheapest = new HashMap<>();
  private int start;
  private int tries;
  private int depth;

  private Alignments(Program program, String text) {
    this.costs = program.costs();
    this.budget = program.budget();
    this.text = text;
    this.endsAtWordEdge = Reference.closesMatch(program.root());
  }

  /** The cheapest alignments of each span within the budget, or null if there are too many. */
  static @Nullable Map<Span, List<List<Move>>> cheapest(Program program, String text) {
    Alignments all = new Alignments(program, text);
    Todo whole = new Todo(program.pattern().root(), 0, false, List.of(), null);
    for (; all.start <= text.length(); all.start = all.after(all.start)) {
      all.walk(
          whole, new Path(all.start, List.of(), null, false, CapCounts.atStartOf(program.root())));
    }
    return all.tries > MOST_TRIES ? null : all.cheapest;
  }

  static double cost(List<Move> moves) {
    double cost = 0;
    for (Move move : moves) {
      cost += move.cost();
    }
    return cost;
  }

  private void walk(@Nullable Todo todo, Path path) {
    tries += ++depth > DEEPEST ? MOST_TRIES : 1;
    if (tries <= MOST_TRIES && path.counts != null && cost(path.moves) <= budget + TOLERANCE) {
      branch(todo, path);
    }
    depth--;
  }

  @SuppressWarnings("ReferenceEquality") // The end of a pass is known by its identity.
  private void branch(@Nullable Todo todo, Path path) {
    if (todo == null) {
      withInserts(endsAtWordEdge, path).forEach(this::finish);
    } else if (todo.node instanceof Node.Symbol symbol) {
      withInserts(todo.exact, path).forEach(next -> takeSymbol(symbol.set(), todo, next));
    } else if (todo.node instanceof Node.Assertion || todo.node instanceof Node.Lookaround) {
      for (Path next : withInserts(todo.exact || Reference.opensMatch(todo.node), path)) {
        if (next.swap == null && holds(todo.node, next.offset)) {
          walk(todo.rest, new Path(next.offset, next.moves, null, false, next.counts));
        }
      }
    } else if (todo.node instanceof Node.Exact exact) {
      Todo inside = new Todo(exact.body(), 0, true, todo.passes, todo.rest);
      withInserts(todo.exact || Reference.opensMatch(exact), path)
          .forEach(next -> walk(inside, next));
    } else if (todo.node instanceof Node.Capped part) {
      Todo inside = below(todo, part.body(), below(todo, CapCounts.END_OF_PASS, todo.rest));
      withInserts(todo.exact, path)
          .forEach(next -> walk(inside, next.with(next.counts.enter(part.caps()))));
    } else if (todo.node == CapCounts.END_OF_PASS) {
      withInserts(todo.exact, path)
          .forEach(next -> walk(todo.rest, next.with(next.counts.leave())));
    } else if (todo.node instanceof Node.Group group) {
      List<Pass> passes = plus(todo.passes, new Pass(group.number()));
      walk(new Todo(group.body(), 0, todo.exact, passes, todo.rest), path);
    } else if (todo.node instanceof Node.Choice) {
      todo.node.children().forEach(branch -> walk(below(todo, branch, todo.rest), path));
    } else if (todo.node instanceof Node.Repeat repeat) {
      repeat(repeat, todo, path);
    } else {
      Todo all = todo.rest;
      for (int i = todo.node.children().size() - 1; i >= 0; i--) {
        all = below(todo, todo.node.children().get(i), all);
      }
      walk(all, path);
    }
  }

  private void repeat(Node.Repeat repeat, Todo todo, Path path) {
    if (todo.made >= repeat.min()) {
      walk(todo.rest, path);
    }
    // More passes than this would include one that is optional and has no symbol, nor an insert
    // that needs its caps.
    int symbols =
        path.counts.capped()
            ? path.moves.stream().mapToInt(move -> Math.max(1, move.patternSymbols())).sum()
            : path.moves.stream().mapToInt(Move::patternSymbols).sum();

    if (todo.made < repeat.max()
        && todo.made <= repeat.min() + symbols + (path.swap == null ? 0 : 1)) {
      Todo again = new Todo(repeat, todo.made + 1, todo.exact, todo.passes, todo.rest);
      walk(below(todo, repeat.body(), again), path);
    }
  }

  private boolean holds(Node condition, int offset) {
    return condition instanceof Node.Assertion assertion
        ? assertion.anchor().holds(Context.at(text, offset))
        : Reference.holds((Node.Lookaround) condition, text, offset);
  }

  private void takeSymbol(CodePointSet set, Todo todo, Path path) {
    int offset = path.offset;
    int next = after(offset);
    boolean hasText = offset < text.length();
    Paired paired = new Paired(offset, next, todo.passes);
    if (path.swap != null) {
      int first = path.swap.start();
      if (!todo.exact && set.contains(text.codePointAt(first))) {
        List<Paired> both = List.of(path.swap, paired);
        walk(
            todo.rest,
            path.then(new Move(Kind.TRANSPOSE, first, next, 2, costs.transpose(), both)));
      }
      return;
    }
    if (hasText && set.contains(text.codePointAt(offset))) {
      walk(todo.rest, path.then(new Move(Kind.MATCH, offset, next, 1, 0, List.of(paired))));
    } else if (hasText && !todo.exact) {
      double cost = cheapestMember(set, text.codePointAt(offset), costs.substitute());
      walk(todo.rest, path.then(new Move(Kind.SUBSTITUTE, offset, next, 1, cost, List.of(paired))));
    }
    if (todo.exact || set.isEmpty()) {
      return;
    }
    if (costs.transpose() <= budget
        && next < text.length()
        && set.contains(text.codePointAt(next))) {
      walk(todo.rest, new Path(next, path.moves, paired, false, path.counts.beginSwap()));
    }
    Gap gap = costs.deleteGap();
    List<Move> before = path.moves;
    int run = 1;
    if (gap != null && !before.isEmpty() && before.get(before.size() - 1).kind() == Kind.DELETE) {
      run += before.get(before.size() - 1).patternSymbols();
      before = before.subList(0, before.size() - 1);
    }
    double cost = gap != null ? gap.cost(run) : cheapestMember(set, Pair.NONE, costs.delete());
    Move delete = new Move(Kind.DELETE, offset, offset, run, cost, List.of());
    walk(todo.rest, new Path(offset, plus(before, delete), null, false, path.counts.delete()));
  }

  /** The path itself, and the path followed by each number of inserts. */
  private List<Path> withInserts(boolean exact, Path path) {
    List<Path> paths = new ArrayList<>(List.of(path));
    Gap gap = costs.insertGap();
    Path last = path;
    boolean endsInRun = gap != null && path.inserting;
    while (!exact && !endsInRun && path.swap == null && last.offset < text.length()) {
      int next = after(last.offset);
      if (gap == null) {
        double cost = listed(Pair.NONE, text.codePointAt(last.offset), costs.insert());
        last = last.then(new Move(Kind.INSERT, last.offset, next, 0, cost, List.of()));
      } else {
        double cost = gap.cost(paths.size());
        last = path.then(new Move(Kind.INSERT, path.offset, next, 0, cost, List.of()));
      }
      if (last.counts == null || cost(last.moves) > budget + TOLERANCE) {
        break;
      }
      paths.add(last);
    }
    return paths;
  }

  private void finish(Path path) {
    if (path.swap != null) {
      return;
    }
    List<List<Move>> known =
        cheapest.computeIfAbsent(new Span(start, path.offset), span -> new ArrayList<>());
    double saved = known.isEmpty() ? 0 : cost(known.get(0)) - cost(path.moves);
    if (saved > TOLERANCE) {
      known.clear();
    }
    if (saved >= -TOLERANCE) {
      known.add(path.moves);
    }
  }

  private double cheapestMember(CodePointSet set, int textSymbol, double unlisted) {
    List<Pair> members =
        costs.pairs().stream()
            .filter(pair -> pair.text() == textSymbol && set.contains(pair.pattern()))
            .toList();
    double lowest = members.stream().mapToDouble(Pair::cost).min().orElse(Costs.NEVER);
    return members.size() < set.size() ? Math.min(lowest, unlisted) : lowest;
  }

  private double listed(int patternSymbol, int textSymbol, double unlisted) {
    return costs.pairs().stream()
        .filter(pair -> pair.pattern() == patternSymbol && pair.text() == textSymbol)
        .mapToDouble(Pair::cost)
        .findAny()
        .orElse(unlisted);
  }

  private int after(int offset) {
    return offset < text.length() ? text.offsetByCodePoints(offset, 1) : offset + 1;
  }

  private static Todo below(Todo parent, Node child, @Nullable Todo rest) {
    return new Todo(child, 0, parent.exact, parent.passes, rest);
  }

  private static <T> List<T> plus(List<T> items, T last) {
    List<T> longer = new ArrayList<>(items);
    longer.add(last);
    return longer;
  }
}
