package org.fuzzyregexp.report.assemble;

import java.util.Collections;
import java.util.List;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.align.MatchBuilder;
import org.fuzzyregexp.report.align.RepeatedGroups;
import org.fuzzyregexp.report.select.Candidate;
import org.fuzzyregexp.report.select.Grade;
import org.fuzzyregexp.report.select.GradeTracker;
import org.fuzzyregexp.report.select.GradeTracker.GradeNote;
import org.fuzzyregexp.report.sweep.Sweep;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.jspecify.annotations.Nullable;

/**
 * Turns the picks of one text into matches. The two strands of DNA are one program, so that their
 * matches are ranked together, but each pick is aligned with one strand alone. That is the forward
 * one unless the reverse does better.
 */
final class PickDescriber implements AutoCloseable {
  private final List<SweepInput> inputs;
  private final List<MatchBuilder> builders;

  /** Takes the input for the program, or else for its forward and its reverse strand. */
  PickDescriber(
      List<SweepInput> inputs,
      ReportOptions options,
      RepeatedGroups reportedOnce,
      boolean hasFreeEdits) {
    this.inputs = inputs;
    this.builders =
        inputs.stream()
            .map(input -> new MatchBuilder(input, options.groups(), reportedOnce, hasFreeEdits))
            .toList();
  }

  Match describe(Candidate pick) {
    int strand = inputs.size() == 1 || isOnForwardStrand(pick) ? 0 : 1;
    return builders.get(strand).build(pick).on(inputs.get(strand).program().pattern().strand());
  }

  private boolean isOnForwardStrand(Candidate pick) {
    Candidate forward = grade(inputs.get(0), pick.start(), pick.end());
    return forward != null
        && Costs.within(forward.cost(), pick.cost())
        && forward.grade().compareTo(pick.grade()) <= 0;
  }

  /** The cost and the grade of one span, or null if it is over the budget. */
  static @Nullable Candidate grade(SweepInput input, int start, int end) {
    GradeTracker grades = new GradeTracker(input, true);
    try (Sweep<GradeNote> sweep = Sweep.backward(input, input.program().budget(), grades)) {
      List<GradeNote> notes = sweep.across(end, start, grades.begin(end));
      if (notes.isEmpty()) {
        return null;
      }
      Grade grade = Collections.min(notes.stream().map(GradeNote::grade).toList());
      double cost = sweep.column().costs[sweep.firstComplete()];
      int length = input.text().length(start, end);
      return new Candidate(start, end, length, cost, length == 0 ? Grade.OTHER : grade);
    }
  }

  @Override
  public void close() {
    builders.forEach(MatchBuilder::close);
  }
}
