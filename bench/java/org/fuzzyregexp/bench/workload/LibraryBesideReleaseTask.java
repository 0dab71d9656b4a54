package org.fuzzyregexp.bench.workload;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fuzzyregexp.bench.FirstRelease;
import org.fuzzyregexp.bench.ReportingSection;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.strings.LongStringsSection;

/**
 * {@code bench/run library-beside-release [ZIP [WORD]]}: the rows that need no node, with the
 * classes of release 0.1.0 and with this build's. One JVM loads both, and they take turns. With a
 * word, only the rows whose labels contain it are timed.
 */
public final class LibraryBesideReleaseTask {
  private static final long WARM_UP_NANOS = 400_000_000;
  private static final long TIMED_NANOS = 800_000_000;
  private static final int FEWEST_TURNS = 5;

  /**
   * The JIT compiler makes faster code of a class in one loader than in another. So each round has
   * new loaders, and a row's round with the median ratio counts.
   */
  private static final int ROUNDS = 3;

  private LibraryBesideReleaseTask() {}

  /** Work by its label. It calls only what both builds have, and gives both the same result. */
  public static Map<String, Supplier<?>> rows() {
    Map<String, Supplier<?>> rows = new LinkedHashMap<>();
    Map<Text, FullScan> scans = new EnumMap<>(Text.class);
    for (Probe probe : Probe.ALL) {
      FullScan scan = scans.computeIfAbsent(probe.text(), FullScan::new);
      Engine engine = FullScan.engineFor(probe);
      rows.put("scan for " + probe.label(), () -> scan.count(engine));
    }
    rows.putAll(ReportingSection.publicRows());
    rows.putAll(LongStringsSection.publicRows());
    return rows;
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path release = FirstRelease.jar(args.length == 0 ? null : args[0]);
    Probe.ALL.stream().map(Probe::text).distinct().forEach(Text::prepare);
    Map<String, List<double[]>> timings = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      timeRound(release, args.length > 1 ? args[1] : "")
          .forEach(
              (label, millis) ->
                  timings.computeIfAbsent(label, unused -> new ArrayList<>()).add(millis));
    }
    Table table = new Table("Beside 0.1.0: CPU ms", "Work", "0.1.0", "This build", "Ratio");
    List<Double> ratios = new ArrayList<>();
    timings.forEach(
        (label, rounds) -> {
          rounds.sort(Comparator.comparingDouble(millis -> millis[1] / millis[0]));
          double[] millis = rounds.get(ROUNDS / 2);
          ratios.add(millis[1] / millis[0]);
          table.row(label, millis[0], millis[1], millis[1] / millis[0]);
        });
    Table.figure("This build / 0.1.0", Timing.geometricMean(ratios));
    Table.atMost("The worst row", Collections.max(ratios), BesideReleaseTask.MOST_RATIO);
  }

  /** The milliseconds of both builds, for each label that contains the word. */
  private static Map<String, double[]> timeRound(Path release, String word)
      throws IOException, ReflectiveOperationException {
    Map<?, ?> older = rowsWith(List.of(release));
    Map<?, ?> newer = rowsWith(List.of());
    Map<String, List<Supplier<?>>> pairs = new LinkedHashMap<>();
    older.forEach(
        (label, work) ->
            pairs.put((String) label, List.of((Supplier<?>) work, (Supplier<?>) newer.get(label))));
    pairs.keySet().removeIf(label -> !label.contains(word));
    pairs.forEach(
        (label, pair) -> {
          if (!pair.get(0).get().equals(pair.get(1).get())) {
            throw new IllegalStateException("The two builds disagree on " + label);
          }
          timeInTurns(pair, WARM_UP_NANOS, 1);
        });
    Map<String, double[]> millis = new LinkedHashMap<>();
    pairs.forEach((label, pair) -> millis.put(label, timeInTurns(pair, TIMED_NANOS, FEWEST_TURNS)));
    return millis;
  }

  /** The {@link #rows} of a class loader that looks in these jars before this build's classes. */
  private static Map<?, ?> rowsWith(List<Path> jars)
      throws IOException, ReflectiveOperationException {
    List<URL> places = new ArrayList<>();
    for (Path jar : jars) {
      places.add(jar.toUri().toURL());
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      places.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    return (Map<?, ?>)
        loader.loadClass(LibraryBesideReleaseTask.class.getName()).getMethod("rows").invoke(null);
  }

  /** The median milliseconds of each. */
  private static double[] timeInTurns(List<Supplier<?>> pair, long nanos, int fewestTurns) {
    List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
    long end = System.nanoTime() + nanos;
    while (times.get(0).size() < fewestTurns || System.nanoTime() < end) {
      for (int build = 0; build < pair.size(); build++) {
        times.get(build).add(Timing.cpuMillis(Duration.ZERO, pair.get(build)));
      }
    }
    return times.stream().mapToDouble(Timing::median).toArray();
  }
}
