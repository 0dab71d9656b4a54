package org.fuzzyregexp.bench.workload;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * {@code bench/run pages [PART...] [--url=URL]}: searches of pages and files over HTTP, beside
 * Hyperscan. It measures the parts named, or all; {@code cold} means something only as the first.
 * With a URL it uses that node and keeps its indices. {@code -Dbench.kernel=10} takes only a tenth
 * of the kernel's files.
 */
public final class PagesSection {
  private PagesSection() {}

  private static Map<String, Consumer<Bench>> parts() {
    Map<String, Consumer<Bench>> parts = new LinkedHashMap<>();
    parts.put("cold", PageParts::coldStart);
    parts.put("4kb", bench -> PageParts.workloadOn(bench, Text.PAGES, "Pages of 4 KB", 30));
    parts.put("32kb", bench -> PageParts.workloadOn(bench, Text.CHAPTERS, "Pages of 32 KB", 30));
    parts.put("500kb", bench -> PageParts.workloadOn(bench, Text.BOOKS, "Pages of 500 KB", 15));
    parts.put("names", PageParts::names);
    parts.put("phrases", PageParts::phrases);
    parts.put("marks", PageParts::marks);
    parts.put("segments", PageParts::manySegments);
    parts.put("unindexed", PageParts::withoutFuzzyText);
    parts.put("indexing", bench -> IndexingPart.run(bench, Text.PAGES));
    parts.put("kernel", PageParts::kernel);
    return parts;
  }

  public static void main(String[] args) {
    Map<String, Consumer<Bench>> parts = parts();
    PartsAndUrl chosen = PartsAndUrl.of(args, List.copyOf(parts.keySet()));
    Bench bench = new Bench(List.of(), chosen.url());
    for (String part : chosen.parts()) {
      parts.get(part).accept(bench);
    }
  }
}
