package org.fuzzyregexp.bench.workload;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Synthetic corpora of about 20 MB, the same on every run. */
final class MadeUpText {
  /** The 16S rRNA primer 515F, with one reading of its ambiguous bases. */
  static final String PRIMER = "GTGCCAGCAGCCGCGGTAA";

  static final String READ = bases(new Random(1), 100);

  private static final List<String> SERVICES =
      List.of("billing", "checkout", "gateway", "inventory", "mailer", "search", "sessions");

  private MadeUpText() {}

  /** Lines of a web service's log. One in a hundred reports trouble. */
  static List<String> logs() {
    Random random = new Random(2);
    Instant start = Instant.parse("2025-03-01T00:00:00Z");
    return IntStream.range(0, 170_000)
        .mapToObj(i -> start.plusMillis(i * 487L) + " " + event(random))
        .toList();
  }

  /** Random reads of 1,000 bases. Some hold the primer or the read, with a few bases changed. */
  static List<String> dna() {
    Random random = new Random(3);
    return IntStream.range(0, 20_000)
        .mapToObj(
            i -> {
              String planted = i % 200 == 0 ? PRIMER : i % 200 == 100 ? READ : "";
              int at = random.nextInt(900);
              return bases(random, at)
                  + mutate(random, planted)
                  + bases(random, 1000 - at - planted.length());
            })
        .toList();
  }

  /** Random sequences in which, unlike in {@link #dna}, no long stretch recurs. */
  static List<String> contigs(Random random, int count, int length) {
    List<String> contigs = new ArrayList<>();
    for (char[] bases = new char[length]; contigs.size() < count; contigs.add(new String(bases))) {
      for (int i = 0; i < length; i++) {
        bases[i] = "ACGT".charAt(random.nextInt(4));
      }
    }
    return contigs;
  }

  static String reverseComplement(String bases) {
    StringBuilder complement = new StringBuilder();
    bases.chars().forEach(base -> complement.append("TGCA".charAt("ACGT".indexOf(base))));
    return complement.reverse().toString();
  }

  private static String event(Random random) {
    String service = SERVICES.get(random.nextInt(SERVICES.size()));
    String host =
        format("10.%d.%d.%d", random.nextInt(4), random.nextInt(256), random.nextInt(256));
    String request = format("request=%016x", random.nextLong());
    int number = random.nextInt(10_000);
    String message =
        switch (random.nextInt(100) == 0 ? random.nextInt(4) : 4 + random.nextInt(3)) {
          case 0 -> format("ERROR connection refused by %s:5432", host);
          case 1 -> format("WARN upstream %s timed out after %d ms", host, number);
          case 2 -> format("ERROR java.lang.NullPointerException at Cart.java:%d", number % 400);
          case 3 -> format("WARN failed password for user%d from %s", number, host);
          case 4 -> format("INFO %s GET /api/v2/orders/%d 200 in %d ms", host, number, number % 90);
          case 5 -> format("INFO connection accepted from %s for user%d", host, number);
          default -> format("DEBUG cache lookup for item %d took %d us", number, number % 700);
        };
    return "[" + service + "] " + message + " " + request;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  static String bases(Random random, int length) {
    StringBuilder bases = new StringBuilder(length);
    random.ints(length, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
    return bases.toString();
  }

  static String mutate(Random random, String bases) {
    StringBuilder mutated = new StringBuilder(bases);
    for (int i = 0; i < bases.length(); i++) {
      if (random.nextInt(20) == 0) {
        mutated.replace(i, i + 1, bases(random, 1));
      }
    }
    return mutated.toString();
  }
}
