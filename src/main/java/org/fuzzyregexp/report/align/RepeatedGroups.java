package org.fuzzyregexp.report.align;

import java.util.Set;
import java.util.TreeSet;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.syntax.ParsedPattern;

/** The groups that a match can pass through more than once, each with two bits of a long. */
public final class RepeatedGroups {
  public static final RepeatedGroups NONE = new RepeatedGroups(new long[0]);

  /** By group number; zero for a group that is not repeated. */
  private final long[] pairedBits;

  private RepeatedGroups(long[] pairedBits) {
    this.pairedBits = pairedBits;
  }

  /** Finds them, and refuses a pattern that has too many. The limit's ceiling fits a long. */
  public static RepeatedGroups of(ParsedPattern pattern, Limits limits) {
    // Each strand of DNA has its own copy of a group, under the same number.
    Set<Integer> groups = new TreeSet<>();
    if (pattern.groupCount() > 0) {
      collect(pattern.root(), false, groups);
    }
    limits.check(Limit.REPEATED_GROUPS, groups.size());
    if (groups.isEmpty()) {
      return NONE;
    }
    long[] pairedBits = new long[pattern.groupCount() + 1];
    long bit = 1;
    for (int group : groups) {
      pairedBits[group] = bit;
      bit <<= 2;
    }
    return new RepeatedGroups(pairedBits);
  }

  boolean isEmpty() {
    return pairedBits.length == 0;
  }

  /** The bit that says the group has paired a symbol; zero if it is not one of these. */
  long pairedBit(int group) {
    return isEmpty() ? 0 : pairedBits[group];
  }

  /** The bit that says the pass in which it did so is over. */
  long finishedBit(int group) {
    return pairedBit(group) << 1;
  }

  private static void collect(Node node, boolean repeated, Set<Integer> groups) {
    if (repeated && node instanceof Node.Group group) {
      groups.add(group.number());
    }
    for (Node child : node.children()) {
      collect(child, repeated || (node instanceof Node.Repeat repeat && repeat.max() > 1), groups);
    }
  }
}
