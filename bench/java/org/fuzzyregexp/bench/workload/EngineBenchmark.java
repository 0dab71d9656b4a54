package org.fuzzyregexp.bench.workload;

import java.util.concurrent.TimeUnit;
import org.fuzzyregexp.scan.Engine;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH's measurement of one engine over a whole corpus. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-Xmx4g")
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class EngineBenchmark {
  /** An index into {@link Probe#ALL}. */
  @Param("0")
  public int row;

  private FullScan corpus;
  private Engine engine;

  @Setup
  public void load() {
    Probe probe = Probe.ALL.get(row);
    corpus = new FullScan(probe.text());
    engine = FullScan.engineFor(probe);
  }

  @Benchmark
  public long scan() {
    return corpus.count(engine);
  }
}
