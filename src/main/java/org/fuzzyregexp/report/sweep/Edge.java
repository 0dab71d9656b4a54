package org.fuzzyregexp.report.sweep;

/**
 * One edge of the edit graph, as a {@link Tracker} sees it. A transposition and a run under a gap
 * function are each one step of an alignment but several edges; only the first {@link #begins}. A
 * sweep fills in the same object for every edge.
 */
public final class Edge {
  /** What an edge does with the text and the pattern. */
  public enum Kind {
    MATCH,
    SUBSTITUTE,
    INSERT,
    DELETE,
    TRANSPOSE
  }

  public Kind kind = Kind.MATCH;

  /** Whether this edge begins a step of the alignment, rather than going on with the last one. */
  public boolean begins;

  int patternSymbols;
  double cost;

  /** What is left of the budget after this edge. */
  public double spare;

  /** The text offset that the edge leaves. A backward sweep has {@code to <= from}. */
  public int from;

  /** The text offset that the edge reaches. */
  public int to;

  /** Whether the edge pairs a text symbol with a pattern symbol. */
  public boolean pairs() {
    return kind != Kind.INSERT && kind != Kind.DELETE;
  }

  /** Sellers's score (section 3.1.2 of the paper), given the rate of errors that chance gives. */
  public double score(double chanceRate) {
    return chanceRate * patternSymbols - cost;
  }
}
