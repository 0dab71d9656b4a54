package org.fuzzyregexp.report;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;

/**
 * What every pass over one text needs.
 *
 * @param chanceRate the significance in force, or zero if there is none
 */
record Job(
    Program program,
    Moves backward,
    Subject subject,
    CostAhead costAhead,
    double chanceRate,
    Meter meter) {
  boolean judgesSignificance() {
    return chanceRate > 0;
  }
}
