package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;

/** The parts of {@link PagesSection}. Every search must find what a scan of all documents does. */
final class PageParts {
  private static final List<Probe> IN_KERNEL =
      List.of(
          new Probe(Text.KERNEL, "watchdog timer expired", 2),
          new Probe(Text.KERNEL, "recieve_buffer", 1),
          new Probe(Text.KERNEL, "CVE-20[0-9]{2}-[0-9]{4,5}", 1),
          new Probe(Text.KERNEL, "spin_lock_irqsave\\(&[a-z]+->lock", 2),
          new Probe(Text.KERNEL, "failed to allocate (memory|buffer)", 2),
          new Probe(Text.KERNEL, "(?i)use after free", 2),
          new Probe(Text.KERNEL, "Torvalds", 1),
          new Probe(Text.KERNEL, "Free Software Fundation, Inc", 3));

  private static final List<String> PHRASES =
      List.of(
          "Lisbon",
          "Barroso",
          "Thatcher",
          "Stockholm",
          "parliament",
          "subsidiarity",
          "central bank",
          "human rights",
          "advisory board",
          "climate change policy");

  private static final int SEGMENTS = 25;

  private PageParts() {}

  private static List<Probe> workload(Text text) {
    return Probe.ALL.stream()
        .filter(Probe::isInWorkload)
        .map(probe -> new Probe(text, probe.pattern(), probe.edits()))
        .toList();
  }

  static void workloadOn(Bench bench, Text text, String title, double target) {
    List<Probe> probes = workload(text);
    double ratio = besideHyperscan(bench, title, probes, bench::request, bench::hits);
    Table.atLeast(title + ", Hyperscan / ours", ratio, target);
  }

  static void kernel(Bench bench) {
    int files = bench.documents(Text.KERNEL).size();
    String title =
        "The kernel's %s files, %s MB"
            .formatted(Table.format(files), Table.format(Text.KERNEL.megabytes()));
    double ratio = besideHyperscan(bench, title, IN_KERNEL, bench::request, bench::hits);
    Table.atLeast("The kernel, Hyperscan / ours", ratio, 150);
    double size = IndexingPart.fieldMegabytes(bench.indices(), bench.index(Text.KERNEL), "body");
    Table.atMost("The field on disk / the text", size / Text.KERNEL.megabytes(), 2.8);
  }

  static void names(Bench bench) {
    List<Probe> probes =
        NamesSection.NAMES.stream().map(name -> new Probe(Text.PAGES, name, 2)).toList();
    double ratio =
        besideHyperscan(bench, "Names on pages of 4 KB", probes, bench::request, bench::hits);
    String jvm = bench.indices().client.get("_nodes/jvm").findValue("jvm").get("version").asText();
    boolean hasVectorApi = Runtime.Version.parse(jvm).feature() >= 21;
    Table.atLeast("Names on JDK " + jvm + ", Hyperscan / ours", ratio, hasVectorApi ? 9 : 6);
  }

  /** Hyperscan gets the words as they stand and the edits that the phrase's budget buys. */
  static void phrases(Bench bench) {
    for (Text text : List.of(Text.PAGES, Text.CHAPTERS)) {
      String title = "Phrases on pages of " + (text == Text.PAGES ? 4 : 32) + " KB";
      List<String> rewritten =
          bench.documents(text).stream().map(phrase(PHRASES.get(0)).rewriter()::rewrite).toList();
      FullScan scan = new FullScan(rewritten);
      double ratio =
          besideHyperscan(
              bench,
              title,
              PHRASES.stream()
                  .map(each -> new Probe(text, each, (int) phrase(each).budget()))
                  .toList(),
              probe -> SearchCall.of(bench.index(text), "fuzzy_phrase", probe.pattern()),
              probe -> scan.count(phrase(probe.pattern()).engine()));
      Table.atLeast(title + ", Hyperscan / ours", ratio, 15);
    }
  }

  private static FuzzyRegexp phrase(String text) {
    return FuzzyRegexp.phrase(text).compile();
  }

  static void manySegments(Bench bench) {
    List<String> pages = bench.documents(Text.PAGES);
    String index = bench.indices().ensureSegments("pages-in-segments", pages, SEGMENTS);
    String title = "Pages of 4 KB in " + SEGMENTS + " segments";
    FullScan scan = new FullScan(pages.subList(0, pages.size() / SEGMENTS * SEGMENTS));
    double ratio =
        besideHyperscan(
            bench,
            title,
            workload(Text.PAGES),
            probe -> SearchCall.fuzzy(index, probe.options()),
            probe -> scan.count(FullScan.engineFor(probe)));
    Table.figure(title + ", Hyperscan / ours", ratio);
  }

  static void withoutFuzzyText(Bench bench) {
    String index =
        bench.indices().ensure("pages-as-text", IndexingPart.TEXT, bench.documents(Text.PAGES), 1);
    String title = "Pages of 4 KB without `fuzzy_text`";
    double ratio =
        besideHyperscan(
            bench,
            title,
            workload(Text.PAGES),
            probe -> SearchCall.fuzzy(index, probe.options()),
            bench::hits);
    Table.figure(title + ", Hyperscan / ours", ratio);
  }

  /** The node has indexed the pages, which are in the page cache, but has never searched. */
  static void coldStart(Bench bench) {
    List<SearchCall> searches = workload(Text.PAGES).stream().map(bench::request).toList();
    Table table = new Table("A node's first searches, on pages of 4 KB", "Search", "Pattern", "ms");
    for (int i = 0; i < searches.size(); i++) {
      SearchCall search = searches.get(i);
      double millis = Timing.once(() -> bench.indices().answer(search));
      table.row(i + 1, workload(Text.PAGES).get(i).label(), millis);
    }
  }

  static void marks(Bench bench) {
    Table table =
        new Table("Ten hits of 500 KB: ms (hits)", "Pattern", "Plain", "Marked", "Reported");
    for (Probe probe : workload(Text.BOOKS).subList(0, 4)) {
      SearchCall plain = bench.request(probe).with("_source", false);
      List<SearchCall> searches =
          List.of(
              plain,
              plain.highlighted(Map.of("type", "fuzzy_regexp")),
              plain.with("ext", Map.of("fuzzy_regexp", Map.of())));
      Stream<Object> times = bench.indices().timeInTurns(searches).stream().map(time -> time);
      table.row(Stream.concat(Stream.of(probe.label()), times).toArray());
    }
  }

  /** Prints a table, and returns the geometric mean of the rows that Hyperscan does not refuse. */
  private static double besideHyperscan(
      Bench bench,
      String title,
      List<Probe> probes,
      Function<Probe, SearchCall> request,
      Function<Probe, Long> hits) {
    bench.indices().warmUp(probes.stream().map(request).toList());
    Table table =
        new Table(
            title + ": ms (hits)",
            "Pattern",
            "Edits",
            "Ours",
            "The same hits by id",
            "Hyperscan's compile and scan",
            "Hyperscan / ours");
    List<Double> ratios = new ArrayList<>();
    List<Double> ceilings = new ArrayList<>();
    for (Probe probe : probes) {
      SearchCall search = request.apply(probe);
      List<Result> both = bench.indices().timeInTurns(List.of(search, byIds(bench, search)));
      Result ours = both.get(0).expect(hits.apply(probe), probe);
      double fetching = both.get(1).millis();
      Result theirs = bench.scanners.hyperscan(probe).total();
      table.row(
          probe.label(), probe.edits(), ours, fetching, theirs, theirs.millis() / ours.millis());
      if (!theirs.isMissing()) {
        ratios.add(theirs.millis() / ours.millis());
        ceilings.add(theirs.millis() / fetching);
      }
    }
    Table.figure("Hyperscan / the same hits by id", Timing.geometricMean(ceilings));
    return Timing.geometricMean(ratios);
  }

  /** Fetches the hits of a search without searching, which no search can beat. */
  private static SearchCall byIds(Bench bench, SearchCall search) {
    List<String> ids = bench.indices().answer(search).at("/hits/hits").findValuesAsText("_id");
    return search.with("query", Map.of("ids", Map.of("values", ids)));
  }
}
