package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * {@code bench/run workload [PART...] [--rows=FIRST-LAST] [--url=URL]}: measures the parts named,
 * or all. Rows count from 1 in {@link Probe#ALL}. With a URL it uses that node and keeps its
 * indices for the next run.
 */
public final class WorkloadSection {
  private WorkloadSection() {}

  private static Map<String, Consumer<Bench>> parts() {
    Map<String, Consumer<Bench>> parts = new LinkedHashMap<>();
    parts.put("engine", EnginePart::run);
    parts.put("indexing", bench -> IndexingPart.run(bench, Text.PROSE));
    parts.put("search", SearchParts::besideHyperscan);
    parts.put("exact", SearchParts::besideRegexpQuery);
    parts.put("look-alikes", SearchParts::withLookAlikes);
    parts.put("marking", MarkingParts::manyHits);
    parts.put("passage", MarkingParts::longPassage);
    parts.put("scale", SearchParts::atTenTimesTheCorpus);
    return parts;
  }

  public static void main(String[] args) {
    Map<String, Consumer<Bench>> parts = parts();
    List<String> others = new ArrayList<>();
    List<Probe> probes = Probe.ALL;
    for (String arg : args) {
      if (arg.matches("--rows=\\d{1,3}(-\\d{1,3})?")) {
        probes = rows(arg.substring("--rows=".length()));
      } else {
        others.add(arg);
      }
    }
    PartsAndUrl chosen = PartsAndUrl.of(others.toArray(String[]::new), List.copyOf(parts.keySet()));
    Bench bench = new Bench(probes, chosen.url());
    for (String part : chosen.parts()) {
      parts.get(part).accept(bench);
    }
  }

  private static List<Probe> rows(String range) {
    int[] ends = Arrays.stream(range.split("-", 2)).mapToInt(Integer::parseInt).toArray();
    int last = ends[ends.length - 1];
    if (ends[0] < 1 || last < ends[0] || last > Probe.ALL.size()) {
      refuse("Rows run from 1 to " + Probe.ALL.size() + ".");
    }
    return Probe.ALL.subList(ends[0] - 1, last);
  }

  @SuppressWarnings("SystemExitOutsideMain")
  private static void refuse(String message) {
    System.err.println(message);
    System.exit(2);
  }
}
