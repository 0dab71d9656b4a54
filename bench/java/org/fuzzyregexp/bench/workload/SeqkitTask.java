package org.fuzzyregexp.bench.workload;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.workload.Primer.Site;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.text.Strand;

/**
 * {@code bench/run seqkit [PRIMERS [SEED]]}: compares the sites of random degenerate primers, with
 * up to two mismatches, with those of {@code seqkit locate}. It counts each kind of difference, and
 * fails if one is of no known kind.
 */
public final class SeqkitTask {
  private static final String SAME = "the same site on the same strand";
  private static final String UNEXPLAINED = "unexplained";
  private static final int MOST_READINGS = 64;
  private static final Costs MISMATCHES =
      Costs.builder().insert(Costs.NEVER).delete(Costs.NEVER).build();
  private static final ReportOptions ALL_SITES =
      ReportOptions.builder().overlap(true).maxMatches(10_000).build();

  private final Map<String, Integer> counts = new TreeMap<>();
  private final Map<String, String> examples = new TreeMap<>();

  private SeqkitTask() {}

  public static void main(String[] args) {
    int primers = args.length > 0 ? Integer.parseInt(args[0]) : 300;
    Random random = new Random(args.length > 1 ? Long.parseLong(args[1]) : 1);
    SeqkitTask task = new SeqkitTask();
    for (int done = 0; done < primers; ) {
      int mismatches = done % 3;
      Primer primer = Primer.random(random, 4 + 4 * mismatches + random.nextInt(12));
      if (primer.readings().size() <= MOST_READINGS) {
        task.compare(primer, mismatches, sequences(primer, random));
        done++;
      }
    }
    Table table = new Table("Sites of " + primers + " primers", "Kind", "Sites", "Example");
    task.counts.forEach((kind, count) -> table.row(kind, count, task.examples.get(kind)));
    System.exit(task.counts.containsKey(UNEXPLAINED) ? 1 : 0);
  }

  /** Each has the primer; a few are in lower case, or have ambiguous bases. */
  private static List<String> sequences(Primer primer, Random random) {
    List<String> sequences = new ArrayList<>();
    for (String bases : MadeUpText.contigs(random, 40, 200)) {
      StringBuilder planted = new StringBuilder(primer.plantIn(bases, random));
      for (int left = sequences.size() % 10 == 7 ? 10 : 0; left > 0; left--) {
        planted.setCharAt(random.nextInt(planted.length()), "NRY".charAt(random.nextInt(3)));
      }
      sequences.add(
          switch (sequences.size() % 10) {
            case 8 -> planted.toString().toLowerCase(Locale.ROOT);
            default -> planted.toString();
          });
    }
    return sequences;
  }

  private void compare(Primer primer, int mismatches, List<String> sequences) {
    Path fasta = Primer.writeFasta("seqkit", sequences);
    Set<Site> theirs = new HashSet<>(primer.locateWithSeqkit(fasta, mismatches));
    Set<Site> ours = sites(primer, mismatches, Strand.BOTH, sequences);
    Set<Site> byStrand = sites(primer, mismatches, Strand.FORWARD, sequences);
    byStrand.addAll(sites(primer, mismatches, Strand.REVERSE, sequences));
    Set<Site> all = new HashSet<>(theirs);
    all.addAll(ours);
    for (Site site : all) {
      String text = sequences.get(site.sequence()).substring(site.start(), site.end());
      Site twin = new Site(site.sequence(), site.start(), site.end(), !site.forward());
      String kind;
      if (ours.contains(site)) {
        kind = theirs.contains(site) ? SAME : whyOnlyOurs(text);
      } else if (byStrand.contains(site) && ours.contains(twin)) {
        kind = "only seqkit: a span that fits both strands is one match of ours";
      } else {
        kind = UNEXPLAINED;
      }
      counts.merge(kind, 1, Integer::sum);
      examples.putIfAbsent(
          kind, primer.codes() + "~" + mismatches + " on " + text + (site.forward() ? " +" : " -"));
    }
  }

  private static String whyOnlyOurs(String text) {
    if (text.matches("[acgt]+")) {
      return "only ours: lower case, which seqkit ignores only with -i";
    }
    return text.matches("[ACGT]+")
        ? UNEXPLAINED
        : "only ours: an ambiguous base under a code that includes it";
  }

  private static Set<Site> sites(
      Primer primer, int mismatches, Strand strand, List<String> sequences) {
    FuzzyRegexp regexp =
        FuzzyRegexp.builder(primer.codes())
            .dna(strand)
            .costs(MISMATCHES)
            .fuzziness(mismatches)
            .compile();
    Set<Site> sites = new HashSet<>();
    for (int i = 0; i < sequences.size(); i++) {
      for (Match match :
          regexp.report(sequences.get(i), ALL_SITES).map(Report::matches).orElse(List.of())) {
        sites.add(new Site(i, match.start(), match.end(), match.strand() == Strand.FORWARD));
      }
    }
    return sites;
  }
}
