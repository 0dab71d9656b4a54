package org.fuzzyregexp.fuzz;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.fuzzyregexp.text.Utf8;

/**
 * {@code bench/run fuzz [TARGET [SECONDS]]}: fuzzes one parser, or each in turn, for ten minutes.
 * What Jazzer learns, and any input that fails, is kept in {@code target/fuzz/TARGET}. An input
 * fails if it takes longer than 30 seconds, or than the property {@code fuzz.timeout} says.
 */
public final class FuzzTask {
  private record Target(String name, Class<?> entry, Supplier<List<String>> seeds) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("patterns", PatternTarget.class, PatternTarget::seeds),
          new Target("rewriter", RewriterTarget.class, RewriterTarget::seeds),
          new Target("costs", CostsTarget.class, CostsTarget::seeds),
          new Target("graphs", GraphTarget.class, GraphTarget::seeds),
          new Target("gfa", GfaTarget.class, GfaTarget::seeds));

  /** Coverage of these steers the search. The engines run too, but at their full speed. */
  private static final List<String> GUIDING_PACKAGES =
      List.of(
          "org.fuzzyregexp.syntax.**",
          "org.fuzzyregexp.cost.**",
          "org.fuzzyregexp.rewrite.**",
          "org.fuzzyregexp.sequence.**",
          "org.fuzzyregexp.lookaround.**",
          "org.fuzzyregexp.automaton.Automaton*",
          "org.fuzzyregexp.graph.**",
          "org.fuzzyregexp.elasticsearch.**");

  private FuzzTask() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<Target> chosen =
        TARGETS.stream()
            .filter(target -> args.length == 0 || target.name().equals(args[0]))
            .toList();
    String seconds = args.length > 1 ? args[1] : "600";
    if (chosen.isEmpty() || !seconds.matches("[1-9]\\d{0,8}")) {
      List<String> names = TARGETS.stream().map(Target::name).toList();
      System.err.println("Usage: bench/run fuzz [" + String.join("|", names) + " [SECONDS]]");
      System.exit(2);
    }
    boolean clean = true;
    for (Target target : chosen) {
      clean &= fuzz(target, seconds);
    }
    System.exit(clean ? 0 : 1);
  }

  /** Jazzer takes a JVM of its own, since it instruments classes as they load and then exits. */
  private static boolean fuzz(Target target, String seconds)
      throws IOException, InterruptedException {
    Path folder = Path.of("target", "fuzz", target.name());
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<String> seeds = target.seeds().get();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), Utf8.encode(seeds.get(i)));
    }
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.entry().getName(),
                "--instrumentation_includes=" + String.join(File.pathSeparator, GUIDING_PACKAGES),
                // A target hands its input to java.util.regex on purpose.
                "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection",
                "--reproducer_path=" + folder,
                "-artifact_prefix=" + folder + "/",
                "-max_total_time=" + seconds,
                "-max_len=1024",
                "-timeout=" + Integer.getInteger("fuzz.timeout", 30),
                "-print_final_stats=1",
                corpus.toString())
            .inheritIO()
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(jazzer::destroy));
    return jazzer.waitFor() == 0;
  }
}
