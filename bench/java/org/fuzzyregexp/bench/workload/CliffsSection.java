package org.fuzzyregexp.bench.workload;

/** {@code bench/run cliffs [COUNT [SEED]]}: hunts for queries that are far slower than a scan. */
public final class CliffsSection {
  private CliffsSection() {}

  public static void main(String[] args) {
    Hunt.run(
        args.length > 0 ? Integer.parseInt(args[0]) : 2000,
        args.length > 1 ? Long.parseLong(args[1]) : 1);
  }
}
