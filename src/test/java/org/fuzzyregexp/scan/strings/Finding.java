package org.fuzzyregexp.scan.strings;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The ways in which a search can come to tell of a match. Each is known by the methods that are on
 * the stack when the listener is called, so the engines need no hook for the tests.
 */
enum Finding {
  /** Section 4, and step 1 of section 8: the end was among those that breaks voted for. */
  BY_VOTES("SparseSearch.verify", "BandVerifier.verifyAmong"),
  /** Section 8, step 2, case 1: a heterogeneous part of the pattern lay over a break. */
  OVER_A_BREAK("MixedPeriodsSearch.searchEnds", "PeriodicSearch.verifyTouching"),
  /** Section 8, step 2, case 2: a pattern far from its period lay over a flaw of the text. */
  OVER_A_FLAW("OnePeriodSearch.searchEnds", "PeriodicSearch.verifyTouching"),
  /** Sections 7.1.1 and 8.1: intervals of pattern and text touched, and the end was verified. */
  WHERE_INTERVALS_TOUCH("LockedSweep.verify"),
  /** Sections 7.1.2 and 8.1: no intervals touched, and the match was priced by a sum. */
  BY_A_SUM("LockedSweep.price");

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> methods;

  Finding(String... methods) {
    this.methods = Set.of(methods);
  }

  /** The ways by which the listener that calls this was reached. */
  static Set<Finding> current() {
    Set<String> stack =
        StackWalker.getInstance()
            .walk(frames -> frames.limit(12).map(Finding::nameOf).collect(Collectors.toSet()));
    Set<Finding> findings = EnumSet.allOf(Finding.class);
    findings.removeIf(finding -> !stack.containsAll(finding.methods));
    return findings;
  }

  private static String nameOf(StackWalker.StackFrame frame) {
    String className = frame.getClassName();
    return className.substring(className.lastIndexOf('.') + 1) + "." + frame.getMethodName();
  }
}
