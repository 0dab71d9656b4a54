package org.fuzzyregexp.bench.workload;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fuzzyregexp.bench.Timing;
import org.jspecify.annotations.Nullable;

/** What the parts of one run share. Each thing is made when a part first asks for it. */
final class Bench {
  final List<Probe> probes;
  final Scanners scanners = new Scanners();

  private final @Nullable String url;
  private final Map<Text, List<String>> documents = new EnumMap<>(Text.class);
  private final Map<Text, FullScan> scans = new EnumMap<>(Text.class);
  private final Map<Probe, Long> hits = new HashMap<>();
  private final Map<Probe, Result> searches = new HashMap<>();
  private @Nullable Indices indices;

  /** With a URL, uses that node and any indices that an earlier run left on it. */
  Bench(List<Probe> probes, @Nullable String url) {
    this.probes = probes;
    this.url = url;
    if (!probes.isEmpty()) {
      documents(Text.PROSE);
    }
    probes.forEach(probe -> documents(probe.text()));
  }

  List<Probe> workload() {
    return probes.stream().filter(Probe::isInWorkload).toList();
  }

  List<String> documents(Text text) {
    return documents.computeIfAbsent(text, Text::prepare);
  }

  Indices indices() {
    if (indices == null) {
      indices = new Indices(url);
    }
    return indices;
  }

  /** The name of a corpus's index, whose one field is {@code fuzzy_text}. */
  String index(Text text) {
    return indices().ensure(text.key(), Indices.FUZZY_TEXT, documents(text), 1);
  }

  /** The number of matching documents, by a scan of all of them. */
  long hits(Probe probe) {
    return hits.computeIfAbsent(
        probe,
        unused ->
            scans.computeIfAbsent(probe.text(), FullScan::new).count(FullScan.engineFor(probe)));
  }

  /** Our search over HTTP, which must find as many documents as the scan. */
  Result search(Probe probe) {
    if (searches.isEmpty()) {
      indices().warmUp(probes.stream().map(this::request).toList());
    }
    return searches.computeIfAbsent(
        probe, unused -> indices().time(request(probe)).expect(hits(probe), probe));
  }

  SearchCall request(Probe probe) {
    return SearchCall.fuzzy(index(probe.text()), probe.options());
  }

  /** The geometric mean of a ratio, over the probes for which it is a number. */
  static double mean(List<Probe> probes, ToDoubleFunction<Probe> ratio) {
    return Timing.geometricMean(
        probes.stream().map(ratio::applyAsDouble).filter(value -> !value.isNaN()).toList());
  }

  List<Probe> others() {
    return probes.stream().filter(probe -> !probe.isInWorkload()).toList();
  }
}
