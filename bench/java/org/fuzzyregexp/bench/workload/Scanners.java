package org.fuzzyregexp.bench.workload;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fuzzyregexp.bench.Peers;
import org.fuzzyregexp.harness.HarnessException;

/** Hyperscan, ugrep and tre-agrep, each counting matching lines on one thread. */
final class Scanners {
  /** Hyperscan's scan, and the compilation before it. */
  record Hyperscan(double compileMillis, Result scan) {
    Result total() {
      return new Result(compileMillis + scan.millis(), scan.hits());
    }
  }

  /** A tool that needs longer than this for a pattern is not run a second time. */
  private static final double SLOW_MILLIS = 500;

  private static final int RUNS = 3;

  /** Gives a grep 12 seconds. It exits with 1 if it finds nothing, and timeout with 124. */
  private static final String GREP =
      "LC_ALL=C.UTF-8 timeout 12 \"$@\"; case $? in 0|1) ;; 124) echo late;; *) false;; esac";

  private final Path hyperscanDriver = Peers.compile("hyperscan", "-lhs");
  private final Map<Probe, Hyperscan> hyperscan = new HashMap<>();
  private final Map<Probe, Result> ugrep = new HashMap<>();
  private final Map<Probe, Result> treAgrep = new HashMap<>();

  Hyperscan hyperscan(Probe probe) {
    return hyperscan.computeIfAbsent(
        probe,
        unused -> {
          List<Hyperscan> runs = new ArrayList<>(List.of(runHyperscan(probe)));
          while (runs.size() < RUNS && runs.get(0).total().millis() < SLOW_MILLIS) {
            runs.add(runHyperscan(probe));
          }
          return runs.stream().min(Comparator.comparing(run -> run.total().millis())).orElseThrow();
        });
  }

  Result ugrep(Probe probe) {
    return ugrep.computeIfAbsent(
        probe,
        unused ->
            best(() -> grep(probe, probe.text().file(), "ugrep", "-J1", "-Z" + probe.edits())));
  }

  /** Runs on a sample; the time and the hits are scaled up to the whole corpus. */
  Result treAgrep(Probe probe) {
    return treAgrep.computeIfAbsent(
        probe,
        unused -> {
          Path sample = probe.text().sample();
          double scale = probe.text().megabytes() * 1e6 / sample.toFile().length();
          Result result = grep(probe, sample, "tre-agrep", "-E", String.valueOf(probe.edits()));
          return result.isMissing()
              ? result
              : new Result(result.millis() * scale, Math.round(result.hits() * scale));
        });
  }

  private Hyperscan runHyperscan(Probe probe) {
    try {
      String[] figures =
          Peers.run(
                  hyperscanDriver.toString(),
                  probe.pattern(),
                  String.valueOf(probe.edits()),
                  probe.text().file().toString())
              .split(" ", 3);
      return new Hyperscan(
          Double.parseDouble(figures[1]),
          new Result(Double.parseDouble(figures[2]), Long.parseLong(figures[0])));
    } catch (HarnessException failure) {
      if (failure.getMessage().contains("\nrefused: ")) {
        return new Hyperscan(Double.NaN, Result.REFUSED);
      }
      throw failure;
    }
  }

  private static Result best(Supplier<Result> run) {
    Result first = run.get();
    return Stream.concat(
            Stream.of(first),
            Stream.generate(run).limit(first.millis() < SLOW_MILLIS ? RUNS - 1 : 0))
        .min(Comparator.comparing(Result::millis))
        .orElseThrow();
  }

  private static Result grep(Probe probe, Path file, String... tool) {
    List<String> command = new ArrayList<>(List.of("sh", "-c", GREP, "sh"));
    command.addAll(List.of(tool));
    command.addAll(probe.ignoresCase() ? List.of("-c", "-i") : List.of("-c"));
    command.addAll(List.of("-e", probe.withoutFlags(), file.toString()));
    long start = System.nanoTime();
    String count = Peers.run(command.toArray(String[]::new));
    double millis = (System.nanoTime() - start) / 1e6;
    return count.endsWith("late") ? Result.TOO_SLOW : new Result(millis, Long.parseLong(count));
  }
}
