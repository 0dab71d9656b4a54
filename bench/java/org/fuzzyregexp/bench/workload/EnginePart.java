package org.fuzzyregexp.bench.workload;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fuzzyregexp.bench.Table;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The engine alone, on one thread and with no index, beside the scanners. */
final class EnginePart {
  private EnginePart() {}

  static void run(Bench bench) {
    Table table =
        new Table(
            "The engine alone: ms (hits)",
            "Pattern",
            "Edits",
            "Ours",
            "MB/s",
            "Hyperscan's scan",
            "ugrep",
            "tre-agrep",
            "Hyperscan / ours");
    Map<Probe, Double> ours = new HashMap<>();
    ToDoubleFunction<Probe> overHyperscan =
        probe -> bench.scanners.hyperscan(probe).scan().millis() / ours.get(probe);
    ToDoubleFunction<Probe> overTre =
        probe -> bench.scanners.treAgrep(probe).millis() / ours.get(probe);
    for (Probe probe : bench.probes) {
      ours.put(probe, millis(probe));
      table.row(
          probe.label(),
          probe.edits(),
          new Result(ours.get(probe), bench.hits(probe)),
          probe.text().megabytes() / ours.get(probe) * 1000,
          bench.scanners.hyperscan(probe).scan(),
          bench.scanners.ugrep(probe),
          bench.scanners.treAgrep(probe),
          overHyperscan.applyAsDouble(probe));
    }
    Table.atLeast("Workload, Hyperscan / ours", Bench.mean(bench.workload(), overHyperscan), 1.5);
    Table.atLeast("Workload, tre-agrep / ours", Bench.mean(bench.workload(), overTre), 50);
    Table.figure(
        "Workload, ugrep / ours",
        Bench.mean(
            bench.workload(), probe -> bench.scanners.ugrep(probe).millis() / ours.get(probe)));
    Table.figure("Other patterns, Hyperscan / ours", Bench.mean(bench.others(), overHyperscan));
    Table.figure("Other patterns, tre-agrep / ours", Bench.mean(bench.others(), overTre));
  }

  private static double millis(Probe probe) {
    try {
      return new Runner(
              new OptionsBuilder()
                  .include(EngineBenchmark.class.getName())
                  .param("row", String.valueOf(Probe.ALL.indexOf(probe)))
                  .verbosity(VerboseMode.SILENT)
                  .shouldFailOnError(true)
                  .build())
          .runSingle()
          .getPrimaryResult()
          .getScore();
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH failed on " + probe, e);
    }
  }
}
