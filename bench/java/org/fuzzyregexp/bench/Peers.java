package org.fuzzyregexp.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.harness.Commands;

/** Builds and runs the programs that we are measured against. */
public final class Peers {
  private static final Path CHECKOUT = Path.of("").toAbsolutePath();

  private Peers() {}

  /** A path under {@code target/bench}, for inputs and binaries. */
  public static Path scratch(String name) {
    try {
      return Files.createDirectories(CHECKOUT.resolve("target/bench")).resolve(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles {@code bench/peers/NAME.c}, linked with flags such as {@code -lhs}. */
  public static Path compile(String name, String... libraries) {
    Path binary = scratch(name);
    List<String> command =
        new ArrayList<>(
            List.of("gcc", "-O2", "bench/peers/" + name + ".c", "-o", binary.toString()));
    command.addAll(List.of(libraries));
    run(command.toArray(String[]::new));
    return binary;
  }

  /** Runs a program that must succeed, and returns what it printed. */
  public static String run(String... command) {
    return Commands.run(CHECKOUT, command).strip();
  }
}
