package org.fuzzyregexp.limit;

import java.util.Arrays;

/** A value for each {@link Limit}. Immutable. */
public final class Limits {
  public static final Limits DEFAULT =
      new Limits(Arrays.stream(Limit.values()).mapToInt(Limit::defaultValue).toArray());

  private final int[] values;

  private Limits(int[] values) {
    this.values = values;
  }

  @SuppressWarnings("EnumOrdinal")
  public int get(Limit limit) {
    return values[limit.ordinal()];
  }

  /** These limits with one of them changed. */
  @SuppressWarnings("EnumOrdinal")
  public Limits with(Limit limit, int value) {
    if (value < 0 || value > limit.ceiling()) {
      throw new IllegalArgumentException(
          "[" + limit.setting() + "] must be from 0 to " + limit.ceiling() + ", not " + value);
    }
    int[] changed = values.clone();
    changed[limit.ordinal()] = value;
    return new Limits(changed);
  }

  /**
   * Throws an {@link IllegalArgumentException} that names the setting if the amount is too high.
   */
  public void check(Limit limit, long amount) {
    check(limit, amount, limit.subject());
  }

  /** As {@link #check(Limit, long)}, with other words for what was counted. Not public API. */
  public void check(Limit limit, long amount, String subject) {
    if (amount > get(limit)) {
      throw new IllegalArgumentException(
          subject
              + " is over the limit of "
              + get(limit)
              + "; stay within it or raise the setting ["
              + limit.setting()
              + "]");
    }
  }
}
