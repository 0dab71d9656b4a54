package org.fuzzyregexp.cost;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A cost model. An insert is a symbol that the text has in excess, a delete one that it lacks.
 * Immutable, and valid once built.
 */
public final class Costs {
  /** The cost of a step that is not allowed. */
  public static final double NEVER = Double.POSITIVE_INFINITY;

  /** Costs that differ by no more than this are equal. */
  public static final double TOLERANCE = 1e-9;

  /** The lowest positive cost: far enough above the tolerance that no step passes for free. */
  public static final double SMALLEST = 1e-6;

  /** One for each substitute, insert and delete, and no transposition. */
  public static final Costs UNIT = builder().build();

  /**
   * The cost of editing particular symbols: a substitution if it has both, an insert if it has only
   * the text's, a delete if it has only the pattern's.
   */
  public record Pair(int pattern, int text, double cost) {
    /** In place of the code point that an insert or a delete does not have. */
    public static final int NONE = -1;

    public Pair {
      if (pattern == NONE && text == NONE) {
        throw new IllegalArgumentException("each of [pairs] needs a [pattern], a [text] or both");
      }
      if ((pattern != NONE && !Character.isValidCodePoint(pattern))
          || (text != NONE && !Character.isValidCodePoint(text))) {
        throw new IllegalArgumentException("the symbols of [pairs] must be code points");
      }
      if (pattern == text) {
        throw new IllegalArgumentException(
            describe(pattern, text) + " is a match, which is always free; remove it");
      }
      if (cost == 0 && pattern != NONE && text != NONE) {
        cost = 0; // Makes -0.0 equal to 0.0.
      } else {
        checkStep("the cost of " + describe(pattern, text), cost);
      }
    }

    public boolean isInsert() {
      return pattern == NONE;
    }

    public boolean isDelete() {
      return text == NONE;
    }

    private static String describe(int pattern, int text) {
      return "the pair with"
          + (pattern == NONE ? "" : " pattern [" + Character.toString(pattern) + "]")
          + (text == NONE ? "" : " text [" + Character.toString(text) + "]");
    }
  }

  private final double substitute;
  private final double insert;
  private final double delete;
  private final double transpose;
  private final boolean namesTranspose;
  private final @Nullable Gap insertGap;
  private final @Nullable Gap deleteGap;
  private final List<Pair> pairs;

  private Costs(Builder builder) {
    substitute = builder.substitute;
    insert = builder.insert;
    delete = builder.delete;
    transpose = builder.transpose;
    namesTranspose = builder.namesTranspose;
    insertGap = builder.insertGap;
    deleteGap = builder.deleteGap;
    pairs = List.copyOf(builder.pairs.keySet());
    for (Pair pair : pairs) {
      if ((pair.isInsert() && insertGap != null) || (pair.isDelete() && deleteGap != null)) {
        throw new IllegalArgumentException(
            Pair.describe(pair.pattern(), pair.text())
                + " cannot go with a gap function for ["
                + (pair.isInsert() ? "insert" : "delete")
                + "], which prices whole runs; remove one of the two");
      }
    }
  }

  /** Starts from {@link #UNIT}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Whether a cost is no more than a bound, give or take the tolerance. */
  public static boolean within(double cost, double bound) {
    return cost <= bound + TOLERANCE;
  }

  public Builder toBuilder() {
    Builder builder = new Builder().substitute(substitute).transpose(transpose);
    builder.insert(insert).delete(delete);
    builder.namesTranspose = namesTranspose;
    builder.insertGap = insertGap;
    builder.deleteGap = deleteGap;
    pairs.forEach(builder::pair);
    return builder;
  }

  public double substitute() {
    return substitute;
  }

  /** The cost of inserting one symbol that no pair lists; with a gap function, of a run of one. */
  public double insert() {
    return insert;
  }

  /** The cost of deleting one symbol that no pair lists; with a gap function, of a run of one. */
  public double delete() {
    return delete;
  }

  public double transpose() {
    return transpose;
  }

  /**
   * Whether {@link #transpose} was set, if only to never, so that the option {@code transpositions}
   * does not apply. It has no part in equality.
   */
  public boolean namesTranspose() {
    return namesTranspose;
  }

  public @Nullable Gap insertGap() {
    return insertGap;
  }

  public @Nullable Gap deleteGap() {
    return deleteGap;
  }

  public boolean hasGaps() {
    return insertGap != null || deleteGap != null;
  }

  /** Sorted by text symbol, then pattern symbol; no two have the same symbols. */
  public List<Pair> pairs() {
    return pairs;
  }

  /** The cheapest of the default substitute, insert and delete. */
  public double ordinaryEdit() {
    return Math.min(substitute, Math.min(insert, delete));
  }

  /** The cheaper of an {@linkplain #ordinaryEdit ordinary edit} and a swap. */
  public double ordinaryEditOrSwap() {
    return Math.min(ordinaryEdit(), transpose());
  }

  /** Whether a listed pair costs less than any {@linkplain #ordinaryEdit ordinary edit}. */
  public boolean isCheap(Pair pair) {
    return pair.cost() < ordinaryEdit();
  }

  /** The most text symbols that inserts can add within a budget, or {@link Integer#MAX_VALUE}. */
  public int mostInserts(double budget) {
    double cheapest = insert;
    for (Pair pair : pairs) {
      cheapest = pair.isInsert() ? Math.min(cheapest, pair.cost()) : cheapest;
    }
    return mostSymbols(insertGap, cheapest, budget);
  }

  /** The most pattern symbols that deletes can drop within a budget, or the greatest int. */
  public int mostDeletes(double budget) {
    double cheapest = delete;
    for (Pair pair : pairs) {
      cheapest = pair.isDelete() ? Math.min(cheapest, pair.cost()) : cheapest;
    }
    return mostSymbols(deleteGap, cheapest, budget);
  }

  /**
   * Costs that agree with these on all that is within a budget. A gap function becomes a plain
   * price if only a run of one is affordable.
   */
  public Costs simplestWithin(double budget) {
    if (!hasGaps()) {
      return this;
    }
    Builder simple = toBuilder();
    if (insertGap != null && insertGap.longestWithin(budget) <= 1) {
      simple.insert(insert);
    }
    if (deleteGap != null && deleteGap.longestWithin(budget) <= 1) {
      simple.delete(delete);
    }
    return simple.build();
  }

  /** Splitting a concave run never makes it cheaper, so one run is the longest. */
  private static int mostSymbols(@Nullable Gap gap, double each, double budget) {
    return gap != null ? gap.longestWithin(budget) : (int) ((budget + 2 * TOLERANCE) / each);
  }

  private static double checkStep(String what, double cost) {
    if (!(cost >= SMALLEST)) {
      throw new IllegalArgumentException(
          what + " must be a positive number (0.000001 or more) or \"never\", not " + cost);
    }
    return cost;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Costs costs
        && substitute == costs.substitute
        && insert == costs.insert
        && delete == costs.delete
        && transpose == costs.transpose
        && Objects.equals(insertGap, costs.insertGap)
        && Objects.equals(deleteGap, costs.deleteGap)
        && pairs.equals(costs.pairs);
  }

  @Override
  public int hashCode() {
    return Objects.hash(substitute, insert, delete, transpose, insertGap, deleteGap, pairs);
  }

  @Override
  public String toString() {
    return "substitute="
        + substitute
        + " insert="
        + (insertGap != null ? insertGap : insert)
        + " delete="
        + (deleteGap != null ? deleteGap : delete)
        + " transpose="
        + transpose
        + (pairs.isEmpty() ? "" : " " + pairs);
  }

  /** Each method throws an {@link IllegalArgumentException} that says why a cost makes no sense. */
  public static final class Builder {
    private double substitute = 1;
    private double insert = 1;
    private double delete = 1;
    private double transpose = NEVER;
    private boolean namesTranspose;
    private @Nullable Gap insertGap;
    private @Nullable Gap deleteGap;
    private final TreeMap<Pair, Double> pairs =
        new TreeMap<>(Comparator.comparingInt(Pair::text).thenComparingInt(Pair::pattern));

    private Builder() {}

    public Builder substitute(double cost) {
      substitute = checkStep("[substitute]", cost);
      return this;
    }

    public Builder insert(double cost) {
      insert = checkStep("[insert]", cost);
      insertGap = null;
      return this;
    }

    public Builder insert(Gap gap) {
      insert = gap.cost(1);
      insertGap = gap;
      return this;
    }

    public Builder delete(double cost) {
      delete = checkStep("[delete]", cost);
      deleteGap = null;
      return this;
    }

    public Builder delete(Gap gap) {
      delete = gap.cost(1);
      deleteGap = gap;
      return this;
    }

    public Builder transpose(double cost) {
      transpose = checkStep("[transpose]", cost);
      namesTranspose = true;
      return this;
    }

    /** Lists a cost that replaces the default for its symbols, even a default of never. */
    public Builder pair(Pair pair) {
      Double earlier = pairs.putIfAbsent(pair, pair.cost());
      if (earlier != null && earlier != pair.cost()) {
        throw new IllegalArgumentException(
            Pair.describe(pair.pattern(), pair.text())
                + " is listed with two costs, "
                + earlier
                + " and "
                + pair.cost()
                + "; keep one");
      }
      return this;
    }

    public Costs build() {
      return new Costs(this);
    }
  }
}
