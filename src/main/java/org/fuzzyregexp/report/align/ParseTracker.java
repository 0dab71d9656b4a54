package org.fuzzyregexp.report.align;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.align.Parse.Occurrence;
import org.fuzzyregexp.report.align.Parse.Pass;
import org.fuzzyregexp.report.select.Candidate;
import org.fuzzyregexp.report.sweep.Edge;
import org.fuzzyregexp.report.sweep.PathColumn;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.report.sweep.Tracker;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best parse among a match's cheapest alignments (section 2.3 of the paper, here with
 * edits too). Sizes only ever grow by addition, so the better of two parses at a vertex stays
 * better, and one is enough. Each carries its own edits and groups, so nothing is traced back and
 * no column is kept.
 */
final class ParseTracker implements Tracker<Parse> {
  private static final int FEWEST_LINKS_TO_COUNT = 1 << 10;

  private final Automaton automaton;
  private final Meter meter;
  private final Candidate match;
  private final boolean byExtent;
  private final RepeatedGroups reportedOnce;

  /** The links of edits and occurrences that the last census found, and those made since. */
  private long linksCounted;

  private long linksMade;
  private int census;

  /** Of the groups in {@code reportedOnce}, only the last occurrence counts. */
  ParseTracker(SweepInput input, Candidate match, Groups groups, RepeatedGroups reportedOnce) {
    this.automaton = input.program().automaton();
    this.meter = input.meter();
    this.match = match;
    this.byExtent = groups == Groups.EXTENT;
    this.reportedOnce = reportedOnce;
  }

  @Override
  public Parse extend(Parse parse, Edge edge) {
    meter.spend(1 + parse.footprint.length / 8);
    boolean growsGroups = edge.pairs() && parse.passes != null;
    if (edge.kind == Edge.Kind.MATCH && !growsGroups) {
      return parse;
    }
    Parse longer = parse.copy();
    if (edge.kind != Edge.Kind.MATCH) {
      addEdit(longer, edge);
    }
    if (growsGroups) {
      longer.footprint = parse.footprint.clone();
      longer.leftmostPaired = edge.to;
      for (SharedList<Pass> pass = parse.passes; pass != null; pass = pass.rest) {
        longer.footprint[pass.head.group() - 1]++;
        longer.extent++;
        longer.progress |= reportedOnce.pairedBit(pass.head.group());
      }
      longer.passes = withEnd(parse.passes, edge.from);
    }
    return longer;
  }

  @Override
  public Parse cross(Parse parse, int state) {
    meter.spend(1);
    Automaton.Kind kind = automaton.kind(state);
    if (kind == Automaton.Kind.CLOSE) {
      return enter(parse, automaton.group(state));
    }
    return kind == Automaton.Kind.OPEN ? leave(parse, automaton.group(state)) : parse;
  }

  /** After the ranking that was asked for, it prefers what is easiest to read. */
  @Override
  public Parse merge(Parse first, Parse second) {
    meter.spend(1 + first.footprint.length / 8);
    int order = byExtent ? Long.compare(second.extent, first.extent) : 0;
    order = order != 0 ? order : Arrays.compare(second.footprint, first.footprint);
    order = order != 0 ? order : first.raggedEdits - second.raggedEdits;
    order = order != 0 ? order : SharedList.size(first.edits) - SharedList.size(second.edits);
    order = order != 0 ? order : Long.compare(first.occurrenceCount, second.occurrenceCount);
    return order > 0 ? second : first;
  }

  @Override
  public long bytes(Parse parse) {
    return parse.bytes();
  }

  @Override
  public long sharedBytes(PathColumn<Parse> column) {
    return sharedBytes(column, List::of);
  }

  /**
   * Parses share most of their links, and most links are soon garbage. So those in use are counted
   * afresh whenever as many again have been made, which takes amortised O(1) for each.
   */
  <N> long sharedBytes(PathColumn<N> column, Function<N, List<Parse>> parsesOf) {
    if (linksMade > linksCounted + column.size + FEWEST_LINKS_TO_COUNT) {
      census++;
      linksCounted = 0;
      linksMade = 0;
      for (int cell = 0; cell < column.size; cell++) {
        for (Parse parse : parsesOf.apply(column.note(cell))) {
          linksCounted += parse.countNewLinks(census);
        }
      }
      meter.spend(linksCounted + column.size);
    }
    return SharedList.LINK_BYTES * (linksCounted + linksMade);
  }

  private Parse enter(Parse parse, int group) {
    if ((parse.progress & reportedOnce.pairedBit(group)) != 0) {
      return parse;
    }
    Parse inside = parse.copy();
    inside.passes = new SharedList<>(new Pass(group, Parse.UNPAIRED), parse.passes);
    return inside;
  }

  private Parse leave(Parse parse, int group) {
    SharedList<Pass> passes = parse.passes;
    if (passes == null || passes.head.group() != group) {
      return parse;
    }
    Parse outside = parse.copy();
    outside.passes = passes.rest;
    if (passes.head.end() != Parse.UNPAIRED) {
      linksMade++;
      outside.add(new Occurrence(group, parse.leftmostPaired, passes.head.end()));
      outside.progress |= reportedOnce.finishedBit(group);
    }
    return outside;
  }

  /** The passes without an end are the innermost, so this recurses no deeper than groups nest. */
  private static @Nullable SharedList<Pass> withEnd(@Nullable SharedList<Pass> passes, int end) {
    if (passes == null || passes.head.end() != Parse.UNPAIRED) {
      return passes;
    }
    return new SharedList<>(new Pass(passes.head.group(), end), withEnd(passes.rest, end));
  }

  private void addEdit(Parse parse, Edge edge) {
    linksMade++;
    if (edge.begins) {
      parse.edits = new SharedList<>(new Edit(typeOf(edge.kind), edge.to, edge.from), parse.edits);
    } else {
      SharedList<Edit> begun = Objects.requireNonNull(parse.edits);
      parse.edits =
          new SharedList<>(new Edit(begun.head.type(), edge.to, begun.head.end()), begun.rest);
    }
    if (!edge.pairs() && (edge.from == match.end() || edge.to == match.start())) {
      parse.raggedEdits++;
    }
  }

  private static Edit.Type typeOf(Edge.Kind kind) {
    return switch (kind) {
      case SUBSTITUTE -> Edit.Type.SUBSTITUTE;
      case INSERT -> Edit.Type.INSERT;
      case DELETE -> Edit.Type.DELETE;
      case TRANSPOSE -> Edit.Type.TRANSPOSE;
      case MATCH -> throw new IllegalArgumentException("a match is no edit");
    };
  }
}
