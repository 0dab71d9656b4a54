package org.fuzzyregexp.bench.workload;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.fuzzyregexp.bench.Peers;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;

/**
 * {@code bench/run primers [PART...] [--url=URL]}: degenerate primers of 20 bases with two
 * mismatches, on both strands of 20 MB of random DNA, beside Hyperscan and {@code seqkit locate}.
 * The parts {@code reads} and {@code contigs} have sequences of 1,000 and of 10,000 bases.
 */
public final class PrimersSection {
  /** The 16S rRNA primers 27F, which has 2 readings, and 806R, which has 24. */
  private static final List<Primer> PRIMERS =
      List.of(new Primer("AGAGTTTGATCMTGGCTCAG"), new Primer("GGACTACNVGGGTWTCTAAT"));

  private static final int BASES = 20_000_000;
  private static final int PLANTED = 100;
  private static final int MISMATCHES = 2;

  /** seqkit would take minutes, so it reads one sequence in so many and its time is scaled up. */
  private static final int SEQKIT_SAMPLE = 20;

  private PrimersSection() {}

  public static void main(String[] args) {
    PartsAndUrl chosen = PartsAndUrl.of(args, List.of("reads", "contigs"));
    Indices indices = new Indices(chosen.url());
    for (String part : chosen.parts()) {
      compare(indices, part, part.equals("reads") ? 1000 : 10_000);
    }
  }

  private static void compare(Indices indices, String name, int length) {
    Random random = new Random(6);
    List<String> sequences = MadeUpText.contigs(random, BASES / length, length);
    for (int i = 0; i < PLANTED * PRIMERS.size(); i++) {
      int at = random.nextInt(sequences.size());
      sequences.set(at, PRIMERS.get(i % PRIMERS.size()).plantIn(sequences.get(at), random));
    }
    String index = indices.ensure("primers-" + name, Indices.FUZZY_TEXT, sequences, 1);
    Path fasta =
        Primer.writeFasta("primers", sequences.subList(0, sequences.size() / SEQKIT_SAMPLE));
    Path lines = Primer.write("primers.txt", sequences);
    indices.warmUp(PRIMERS.stream().map(primer -> search(index, primer)).toList());

    Table table =
        new Table(
            "Primers in " + name + " of " + Table.format(length) + " bases: ms (sequences)",
            "Primer",
            "Ours",
            "Hyperscan",
            "`seqkit locate`, from a sample",
            "The faster over ours");
    List<Double> ratios = new ArrayList<>();
    for (Primer primer : PRIMERS) {
      Result hyperscan = hyperscan(primer, lines);
      Result ours = indices.time(search(index, primer)).expect(hyperscan.hits(), primer);
      double seqkit = SEQKIT_SAMPLE * Timing.once(() -> primer.locateWithSeqkit(fasta, MISMATCHES));
      ratios.add(Math.min(hyperscan.millis(), seqkit) / ours.millis());
      table.row(primer.codes(), ours, hyperscan, seqkit, ratios.get(ratios.size() - 1));
    }
    Table.atLeast("The lower of those", ratios.stream().min(Double::compare).orElseThrow(), 10);
  }

  private static SearchCall search(String index, Primer primer) {
    Map<String, String> costs = Map.of("insert", "never", "delete", "never");
    return SearchCall.fuzzy(
        index,
        Map.of(
            "value", primer.codes(), "alphabet", "dna", "fuzziness", MISMATCHES, "costs", costs));
  }

  /** Compile and scan, the best of three runs. */
  private static Result hyperscan(Primer primer, Path lines) {
    String driver = Peers.compile("hyperscan", "-lhs").toString();
    String pattern = primer.asClasses() + "|" + primer.reverseComplement().asClasses();
    return Stream.generate(
            () ->
                Peers.run(driver, pattern, "" + MISMATCHES, lines.toString(), "mismatches")
                    .split(" ", 3))
        .limit(3)
        .map(
            figures ->
                new Result(
                    Double.parseDouble(figures[1]) + Double.parseDouble(figures[2]),
                    Long.parseLong(figures[0])))
        .min(Comparator.comparing(Result::millis))
        .orElseThrow();
  }
}
