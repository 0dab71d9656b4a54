package org.fuzzyregexp.snippet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.snippet.TaggedSpan.Layer;

/**
 * Writes stretches of one value with its marks, properly nested whatever the marks are.
 *
 * <p>Each mark is first widened to whole letters with their accents, and cut where it holds ignored
 * HTML tags. Overlapping coverage marks become one, and so do overlapping ordinary marks, which
 * keeps them flat for Kibana. Groups nest. Groups of different clauses can cross, and then the one
 * that began later is closed and opened again.
 */
public final class MarkWriter {
  private static final Comparator<TaggedSpan> OPENING_ORDER =
      Comparator.comparingInt(TaggedSpan::start)
          .thenComparing(TaggedSpan::layer)
          .thenComparingInt(mark -> -mark.end());

  private static final int STEPS_PER_MARK = 16;

  private final String text;
  private final List<TaggedSpan> marks;
  private final UnaryOperator<String> encoder;
  private final Meter meter;

  /** Takes O(n log n) for n marks. The encoder is applied to the text and never to tags. */
  public MarkWriter(
      String text, List<TaggedSpan> marks, UnaryOperator<String> encoder, Meter meter) {
    this(text, MarkupLayout.NONE, marks, encoder, meter);
  }

  /** A writer that also keeps the marks out of the text's ignored markup. */
  public MarkWriter(
      String text,
      MarkupLayout markup,
      List<TaggedSpan> marks,
      UnaryOperator<String> encoder,
      Meter meter) {
    this.text = text;
    MarkWidener widener = new MarkWidener(text, meter);
    List<TaggedSpan> placed = new ArrayList<>(marks.size());
    marks.forEach(mark -> placed.addAll(markup.split(widener.widen(mark), meter)));
    this.marks = flatten(placed, meter);
    this.encoder = encoder;
    this.meter = meter;
  }

  private static List<TaggedSpan> flatten(List<TaggedSpan> marks, Meter meter) {
    if (marks.size() < 2) {
      return marks;
    }
    List<TaggedSpan> sorted = new ArrayList<>(marks);
    sorted.sort(
        (left, right) -> {
          meter.spend(STEPS_PER_MARK);
          return OPENING_ORDER.compare(left, right);
        });
    Set<TaggedSpan> groups = new HashSet<>();
    List<TaggedSpan> flat = new ArrayList<>(sorted.size());
    Map<Layer, Integer> latestOfLayer = new EnumMap<>(Layer.class);
    for (TaggedSpan mark : sorted) {
      meter.spend(STEPS_PER_MARK);
      int latest = latestOfLayer.getOrDefault(mark.layer(), -1);
      if (mark.layer() == Layer.GROUP) {
        if (groups.add(mark)) {
          flat.add(mark);
        }
      } else if (latest >= 0 && mark.start() < flat.get(latest).end()) {
        TaggedSpan first = flat.get(latest);
        int end = Math.max(first.end(), mark.end());
        flat.set(latest, new TaggedSpan(first.start(), end, first.layer(), first.tags()));
      } else {
        latestOfLayer.put(mark.layer(), flat.size());
        flat.add(mark);
      }
    }
    return flat;
  }

  /** Writes {@code [from, to)}, which must not cut a mark. Linear in what it writes. */
  public String write(int from, int to) {
    StringBuilder out = new StringBuilder(to - from + 16);
    List<TaggedSpan> open = new ArrayList<>();
    int next = firstMarkFrom(from);
    int position = from;
    while (position < to) {
      List<TaggedSpan> wanted = new ArrayList<>(open.size() + 1);
      for (TaggedSpan mark : open) {
        if (mark.end() > position) {
          wanted.add(mark);
        }
      }
      while (next < marks.size() && marks.get(next).start() == position) {
        wanted.add(marks.get(next++));
      }
      wanted.sort(Comparator.comparing(TaggedSpan::layer));
      int stop = next < marks.size() ? Math.min(to, marks.get(next).start()) : to;
      for (TaggedSpan mark : wanted) {
        stop = Math.min(stop, mark.end());
      }
      int written = out.length();
      switchTags(open, wanted, out);
      out.append(encoder.apply(text.substring(position, stop)));
      // Tags are the user's and may be long, so a snippet can be far larger than its value.
      meter.reserve((long) Character.BYTES * (out.length() - written));
      meter.spend(out.length() - written);
      open = wanted;
      position = stop;
    }
    switchTags(open, List.of(), out);
    return out.toString();
  }

  /** Closes and opens as few tags as turn one stack of marks, outermost first, into another. */
  private static void switchTags(
      List<TaggedSpan> open, List<TaggedSpan> wanted, StringBuilder out) {
    int kept = 0;
    while (kept < open.size() && kept < wanted.size() && open.get(kept).equals(wanted.get(kept))) {
      kept++;
    }
    for (int i = open.size() - 1; i >= kept; i--) {
      out.append(open.get(i).tags().post());
    }
    for (int i = kept; i < wanted.size(); i++) {
      out.append(wanted.get(i).tags().pre());
    }
  }

  private int firstMarkFrom(int position) {
    int low = 0;
    int high = marks.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (marks.get(middle).start() < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
