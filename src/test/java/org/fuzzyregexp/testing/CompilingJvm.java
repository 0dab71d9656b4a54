package org.fuzzyregexp.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.harness.Commands;

/**
 * A JVM that waits for its optimising compiler. Only that compiler turns loops into vector code,
 * and it has been seen to get one wrong.
 */
public final class CompilingJvm {
  private CompilingJvm() {}

  /** Runs a class's main method with a seed for its argument, and returns what it printed. */
  public static String run(Class<?> main, long seed, List<String> options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xbatch", "-Xmx256m", "-cp", System.getProperty("java.class.path")));
    command.addAll(options);
    command.addAll(List.of(main.getName(), String.valueOf(seed)));
    return Commands.run(Path.of("."), command.toArray(String[]::new));
  }
}
