package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.jspecify.annotations.Nullable;

/** The filter of one pattern. It makes each of its plans when that is first needed. */
public final class PatternFilter implements Filter {
  private final Program program;
  private final double relativeEffort;
  // These follow from the pattern alone, so a race only computes one twice.
  private volatile @Nullable Plan withoutEdges;
  private volatile @Nullable Plan withEdges;
  private volatile @Nullable BlockPlan blockPlan;

  /** The engine's speed tells how much a document or block that is ruled out saves. */
  public PatternFilter(Program program, double engineNanosPerByte) {
    this.program = program;
    this.relativeEffort = Effort.ofEngine(engineNanosPerByte);
  }

  /** What verifying a byte takes, as a share of the usual. */
  double relativeEffort() {
    return relativeEffort;
  }

  Plan plan(TextFormat format, Meter meter) {
    Plan known = format.hasBlocks() ? withEdges : withoutEdges;
    if (known == null) {
      known = Planner.plan(program, format, meter);
      if (format.hasBlocks()) {
        withEdges = known;
      } else {
        withoutEdges = known;
      }
    }
    return known;
  }

  BlockPlan blockPlan(TextFormat format, Meter meter) {
    BlockPlan known = blockPlan;
    if (known == null) {
      known = BlockPlan.of(program, plan(format, meter), meter);
      blockPlan = known;
    }
    return known;
  }

  @Override
  public boolean filters(TextFormat format, Meter meter) {
    return plan(format, meter).filters();
  }

  @Override
  public String describe(TextFormat format) {
    return plan(format, Meter.unlimited()).toString();
  }

  @Override
  public @Nullable SegmentFilter inSegment(SegmentField field, boolean always, Meter meter)
      throws IOException {
    Plan plan = plan(field.summary().format(), meter);
    Circuit circuit = !always && plan.filters() && field.isSmall() ? plan.smallCircuit() : null;
    if (circuit != null && SegmentPlan.isWorthLookingUp(plan, field.summary())) {
      return field.asSmall(meter).filter(plan, circuit, meter);
    }
    SegmentPlan documents = SegmentPlan.of(plan, field, always, meter);
    return documents == null ? null : new TwoStages(this, documents, field, always, meter);
  }
}
