package org.fuzzyregexp.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs other programs. */
public final class Commands {
  private Commands() {}

  /**
   * Runs a program in a folder until it ends, and returns what it printed.
   *
   * @throws HarnessException if it cannot be started or fails
   */
  public static String run(Path folder, String... command) {
    try {
      Process process = prepare(folder, List.of(command)).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new HarnessException(String.join(" ", command) + " failed:\n" + output);
      }
      return output;
    } catch (IOException e) {
      throw new HarnessException(e.getMessage(), e);
    } catch (InterruptedException e) {
      throw HarnessException.interrupted(e);
    }
  }

  /** A process that uses our Java and inherits no setting for Java or Elasticsearch. */
  static ProcessBuilder prepare(Path folder, List<String> command) {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeIf(
            name -> name.startsWith("ES_") || name.contains("JAVA_") || name.equals("CLASSPATH"));
    environment.put("ES_JAVA_HOME", System.getProperty("java.home"));
    environment.put("CLI_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    return builder;
  }
}
