package org.fuzzyregexp.snippet;

import java.util.Map;
import java.util.TreeMap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Span;

/** Moves tags outwards so that none parts a symbol from the combining marks after it. */
final class MarkWidener {
  private final String text;
  private final Meter meter;

  /** By their starts. A letter may carry thousands of accents, and is walked over only once. */
  private final TreeMap<Integer, Span> clusters = new TreeMap<>();

  MarkWidener(String text, Meter meter) {
    this.text = text;
    this.meter = meter;
  }

  TaggedSpan widen(TaggedSpan mark) {
    int start = clusterAround(mark.start()).start();
    int end = clusterAround(mark.end()).end();
    return new TaggedSpan(start, end, mark.layer(), mark.tags());
  }

  /** From the allowed cut at or before a position to the one at or after it. */
  private Span clusterAround(int position) {
    meter.spend(1);
    if (Cuts.isAllowed(text, position)) {
      return new Span(position, position);
    }
    Map.Entry<Integer, Span> known = clusters.floorEntry(position);
    if (known != null && position < known.getValue().end()) {
      return known.getValue();
    }
    Span cluster = new Span(Cuts.atOrBefore(text, position), Cuts.atOrAfter(text, position));
    meter.spend(cluster.end() - cluster.start());
    clusters.put(cluster.start(), cluster);
    return cluster;
  }
}
