package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.List;

/**
 * {@code bench/run cliffs [PART...] [--url=URL] [--count=N] [--seed=N]}: how much slower a search
 * gets one small step away from the workload. The parts {@code table} and {@code learnt} use a
 * node, and {@code hunt} runs so many random queries in this process.
 */
public final class CliffsSection {
  private static final List<String> PARTS = List.of("table", "learnt", "hunt");

  private CliffsSection() {}

  public static void main(String[] args) {
    List<String> parts = new ArrayList<>();
    String url = null;
    int count = 2000;
    long seed = 1;
    for (String arg : args) {
      String value = arg.substring(arg.indexOf('=') + 1);
      if (PARTS.contains(arg)) {
        parts.add(arg);
      } else if (arg.startsWith("--url=")) {
        url = value;
      } else if (arg.matches("--count=[1-9]\\d{0,6}")) {
        count = Integer.parseInt(value);
      } else if (arg.matches("--seed=\\d{1,18}")) {
        seed = Long.parseLong(value);
      } else {
        System.err.println(
            "Unknown argument " + arg + ". Give --url=URL, --count=N, --seed=N or " + PARTS);
        System.exit(2);
      }
    }
    List<String> chosen = parts.isEmpty() ? PARTS : parts;
    if (chosen.contains("hunt")) {
      Hunt.run(count, seed);
    }
    if (chosen.contains("table") || chosen.contains("learnt")) {
      Indices indices = new Indices(url);
      if (chosen.contains("table")) {
        new CliffTable(indices).run();
      }
      if (chosen.contains("learnt")) {
        LearntCostsPart.run(indices);
      }
    }
  }
}
