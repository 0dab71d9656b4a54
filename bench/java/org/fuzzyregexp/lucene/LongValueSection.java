package org.fuzzyregexp.lucene;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.plan.Sieve;
import org.fuzzyregexp.lucene.stored.StoredText;
import org.jspecify.annotations.Nullable;

/** Verifies all of Europarl as one value, by scanning it and by scanning only near pieces. */
public final class LongValueSection {
  private LongValueSection() {}

  public static void main(String[] args) {
    BytesRef value = StoredText.encode(List.of(String.join(" ", Corpus.europarl())));
    Table table =
        new Table(
            "One value of %d MB: ms".formatted(value.length / 1_000_000),
            "Pattern",
            "Edits",
            "Scanning it all",
            "Near pieces only");
    // None occurs without an edit, which would end the search early.
    for (String pattern :
        List.of(
            "subsidiaritee",
            "Directive [0-9]{2,4}/[0-9]+/ECC",
            "(?i)the principle of subsidiarity and proportionalitee")) {
      FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(2).compile();
      Sieve sieve = Sieve.of(regexp.program(), Meter.unlimited());
      table.row(
          "`" + pattern + "`",
          2,
          Timing.millis(() -> cost(regexp, null, value)),
          Timing.millis(() -> cost(regexp, sieve, value)));
    }
  }

  private static double cost(FuzzyRegexp regexp, @Nullable Sieve sieve, BytesRef value) {
    Meter meter = Meter.unlimited();
    Verifier verifier =
        new TextVerifier(
            new Batch(regexp.engine().newScanner(meter), 0, true, meter), sieve, null, meter);
    double[] cost = new double[1];
    verifier.verify(value, cost, 0);
    verifier.flush(cost);
    return cost[0];
  }
}
