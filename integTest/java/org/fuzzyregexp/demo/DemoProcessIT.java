package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo as a process: how it fails, and what it leaves behind. */
class DemoProcessIT {
  private static final Pattern NODE_FOLDER =
      Pattern.compile("[ =](/[^ =:]*fuzzy-regexp-node-\\d+)");

  /** What the script runs once it has built the plugin. */
  private static ProcessBuilder demo(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith("harness."))
        .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
    command.add(Demo.class.getName());
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  private static void assertFails(ProcessBuilder command, String phrase) throws Exception {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(2, process.waitFor(), output);
    assertTrue(output.contains(phrase) && !output.contains("Exception"), output);
  }

  @Test
  void saysThatThePortIsTaken() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(taken.getLocalPort());
      assertFails(demo("--serve", "--port", port), "Port " + port + " is taken");
      assertFails(demo("--serve", "--page-port", port), "Choose another with --page-port");
    }
  }

  @Test
  void saysThatJavaIsTooOld(@TempDir Path home) throws Exception {
    Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_412\"' >&2\n");
    assertTrue(java.toFile().setExecutable(true));
    ProcessBuilder script = new ProcessBuilder("./demo");
    script.environment().put("JAVA_HOME", home.toString());
    assertFails(script, "is Java 8. Install JDK 17 or newer");
  }

  @Test
  void aSignalLeavesNoProcessAndNoFolder() throws Exception {
    Process demo = demo().start();
    try {
      Path folder = awaitServer(demo);
      List<ProcessHandle> started = demo.descendants().toList();
      demo.toHandle().destroy();
      assertTrue(demo.waitFor(1, TimeUnit.MINUTES));
      for (ProcessHandle process : started) {
        process.onExit().get(1, TimeUnit.MINUTES);
      }
      assertFalse(Files.exists(folder), folder::toString);
    } finally {
      demo.destroyForcibly();
    }
  }

  /** Waits until the server's own JVM runs, and returns its folder. */
  private static Path awaitServer(Process demo) throws IOException, InterruptedException {
    while (!demo.waitFor(200, TimeUnit.MILLISECONDS)) {
      for (ProcessHandle process : demo.descendants().toList()) {
        String command = process.info().commandLine().orElse("");
        Matcher folder = NODE_FOLDER.matcher(command);
        if (command.contains("-Xmx1g") && folder.find()) {
          return Path.of(folder.group(1));
        }
      }
    }
    throw new AssertionError(new String(demo.getErrorStream().readAllBytes(), UTF_8));
  }
}
