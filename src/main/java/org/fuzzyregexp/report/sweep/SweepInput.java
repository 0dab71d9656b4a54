package org.fuzzyregexp.report.sweep;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;

/**
 * What every pass over one text needs.
 *
 * @param chanceRate the significance in force, or zero if there is none
 */
public record SweepInput(
    Program program,
    Moves backward,
    MeasuredText text,
    CostAhead costAhead,
    double chanceRate,
    Meter meter) {
  public boolean judgesSignificance() {
    return chanceRate > 0;
  }
}
