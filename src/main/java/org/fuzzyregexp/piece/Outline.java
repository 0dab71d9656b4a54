package org.fuzzyregexp.piece;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * A pattern without its loops: runs, in series and as alternatives. Every word of the pattern
 * follows some path through it.
 *
 * @param <R> what is known of a run
 */
public sealed interface Outline<R> {
  <T> Outline<T> map(Function<R, T> change);

  /** Carries a value along every path, and merges the values where paths meet. */
  <V> V walk(V before, BiFunction<V, R, V> through, BinaryOperator<V> merge, Limiter<V> limiter);

  /** The same for an outline that has no {@link Limited} part. */
  default <V> V walk(V before, BiFunction<V, R, V> through, BinaryOperator<V> merge) {
    return walk(before, through, merge, (value, edits) -> value);
  }

  void addRunsTo(List<R> runs);

  /** What becomes of a value at the end of a {@link Limited} part. */
  interface Limiter<V> {
    V limit(V value, int edits);
  }

  record Run<R>(R content) implements Outline<R> {
    @Override
    public <T> Outline<T> map(Function<R, T> change) {
      return new Run<>(change.apply(content));
    }

    @Override
    public <V> V walk(
        V before, BiFunction<V, R, V> through, BinaryOperator<V> merge, Limiter<V> limiter) {
      return through.apply(before, content);
    }

    @Override
    public void addRunsTo(List<R> runs) {
      runs.add(content);
    }

    @Override
    public String toString() {
      return String.valueOf(content);
    }
  }

  record Series<R>(List<Outline<R>> parts) implements Outline<R> {
    @Override
    public <T> Outline<T> map(Function<R, T> change) {
      return new Series<>(mapAll(parts, change));
    }

    @Override
    public <V> V walk(
        V before, BiFunction<V, R, V> through, BinaryOperator<V> merge, Limiter<V> limiter) {
      V value = before;
      for (Outline<R> part : parts) {
        value = part.walk(value, through, merge, limiter);
      }
      return value;
    }

    @Override
    public void addRunsTo(List<R> runs) {
      for (Outline<R> part : parts) {
        part.addRunsTo(runs);
      }
    }

    @Override
    public String toString() {
      return join(parts, " ");
    }
  }

  /**
   * A capped part, whose edits count against its own number and no other. On a path that has one,
   * nothing outside such parts takes an edit.
   */
  record Limited<R>(Outline<R> inside, int edits) implements Outline<R> {
    @Override
    public <T> Outline<T> map(Function<R, T> change) {
      return new Limited<>(inside.map(change), edits);
    }

    @Override
    public <V> V walk(
        V before, BiFunction<V, R, V> through, BinaryOperator<V> merge, Limiter<V> limiter) {
      return limiter.limit(inside.walk(before, through, merge, limiter), edits);
    }

    @Override
    public void addRunsTo(List<R> runs) {
      inside.addRunsTo(runs);
    }

    @Override
    public String toString() {
      return "[at most " + edits + " of " + inside + "]";
    }
  }

  /** One of one or more branches. */
  record Either<R>(List<Outline<R>> branches) implements Outline<R> {
    @Override
    public <T> Outline<T> map(Function<R, T> change) {
      return new Either<>(mapAll(branches, change));
    }

    @Override
    public <V> V walk(
        V before, BiFunction<V, R, V> through, BinaryOperator<V> merge, Limiter<V> limiter) {
      V value = branches.get(0).walk(before, through, merge, limiter);
      for (Outline<R> branch : branches.subList(1, branches.size())) {
        value = merge.apply(value, branch.walk(before, through, merge, limiter));
      }
      return value;
    }

    @Override
    public void addRunsTo(List<R> runs) {
      for (Outline<R> branch : branches) {
        branch.addRunsTo(runs);
      }
    }

    @Override
    public String toString() {
      return "(" + join(branches, " | ") + ")";
    }
  }

  // These two are loops because a stream would take a dozen stack frames for each level.

  private static <R, T> List<Outline<T>> mapAll(List<Outline<R>> outlines, Function<R, T> change) {
    List<Outline<T>> changed = new ArrayList<>(outlines.size());
    for (Outline<R> outline : outlines) {
      changed.add(outline.map(change));
    }
    return changed;
  }

  private static <R> String join(List<Outline<R>> outlines, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (Outline<R> outline : outlines) {
      text.add(outline.toString());
    }
    return text.toString();
  }
}
