package org.fuzzyregexp.scan.column;

import org.fuzzyregexp.cost.Costs;

/**
 * For one position of the text, the cheapest way to reach each state from any earlier position.
 * Costs over the budget are forgotten, so a program has finitely many columns. One thread's.
 */
public interface Column {
  /** Goes back to before any text. Call {@link #settle} next. */
  void reset();

  /** Moves past one text symbol by the steps that read it. Call {@link #settle} next. */
  void read(int symbolClass);

  /**
   * Takes the steps that read nothing: deletes, empty moves, and the anchors that hold in the
   * context. It may be called again with a context in which more of them hold.
   */
  void settle(int context);

  /** The cost of the cheapest match that ends here, or {@link Costs#NEVER}. */
  double cost();

  /** The most that {@link #save} writes. */
  int savedLength();

  /** Writes the column so that equal columns read the same, and returns the offset after it. */
  int save(long[] into, int offset);

  /** Becomes the column that was saved at an offset. */
  void load(long[] saved, int from);
}
