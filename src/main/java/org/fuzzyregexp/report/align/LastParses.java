package org.fuzzyregexp.report.align;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import org.fuzzyregexp.report.sweep.Edge;
import org.fuzzyregexp.report.sweep.PathColumn;
import org.fuzzyregexp.report.sweep.Tracker;

/**
 * Parses for {@code repeats: last}. From right to left, a group's first occurrence is the one that
 * counts, so no size is ever reset, as it is in figure 1 of the paper. But a parse that has used up
 * a group cannot be compared with one that has not. So a vertex keeps the best parse for each
 * {@link Parse#progress} that reaches it, in ascending order: the paper's legitimate sets. Groups
 * outside repeats have no part in that, and cost nothing more.
 */
final class LastParses implements Tracker<Parse[]> {
  private static final Comparator<Parse> BY_PROGRESS =
      Comparator.comparingLong(parse -> parse.progress);

  private final ParseTracker parses;

  LastParses(ParseTracker parses) {
    this.parses = parses;
  }

  /** The best of some complete parses. */
  Parse best(Parse[] note) {
    return Arrays.stream(note).reduce(parses::merge).orElseThrow();
  }

  @Override
  public Parse[] extend(Parse[] note, Edge edge) {
    return map(note, parse -> parses.extend(parse, edge));
  }

  @Override
  public Parse[] cross(Parse[] note, int state) {
    return map(note, parse -> parses.cross(parse, state));
  }

  @Override
  public Parse[] merge(Parse[] first, Parse[] second) {
    Parse[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    Parse[] merged = bestOfEach(both);
    return Arrays.equals(merged, first) ? first : merged;
  }

  @Override
  public long bytes(Parse[] note) {
    long bytes = 0;
    for (Parse parse : note) {
      bytes += parse.bytes();
    }
    return bytes;
  }

  @Override
  public long sharedBytes(PathColumn<Parse[]> column) {
    return parses.sharedBytes(column, Arrays::asList);
  }

  private Parse[] map(Parse[] note, UnaryOperator<Parse> change) {
    Parse[] changed = new Parse[note.length];
    for (int i = 0; i < note.length; i++) {
      changed[i] = change.apply(note[i]);
    }
    return Arrays.equals(changed, note) ? note : bestOfEach(changed);
  }

  /** Reuses the array. The sort is stable, and nearly linear on a few sorted runs. */
  private Parse[] bestOfEach(Parse[] all) {
    Arrays.sort(all, BY_PROGRESS);
    int kept = 0;
    for (Parse parse : all) {
      if (kept > 0 && all[kept - 1].progress == parse.progress) {
        all[kept - 1] = parses.merge(all[kept - 1], parse);
      } else {
        all[kept++] = parse;
      }
    }
    return kept == all.length ? all : Arrays.copyOf(all, kept);
  }
}
