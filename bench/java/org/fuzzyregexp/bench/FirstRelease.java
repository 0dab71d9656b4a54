package org.fuzzyregexp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Commands;
import org.fuzzyregexp.harness.Folders;
import org.fuzzyregexp.harness.HarnessException;
import org.jspecify.annotations.Nullable;

/** The plugin as release 0.1.0 had it. */
public final class FirstRelease {
  private static final String COMMIT = "7f4f34a";

  private FirstRelease() {}

  /**
   * Its zip for this build's server.
   *
   * @param given the zip or the folder that holds it; with null, it is built from git
   */
  public static Path zip(@Nullable String given) throws IOException {
    Path place = given == null ? build() : Path.of(given);
    String name = "fuzzy-regexp-0.1.0-es" + BuildOutputs.serverVersion() + ".zip";
    Path zip = Files.isDirectory(place) ? place.resolve(name) : place;
    if (!Files.isRegularFile(zip)) {
      throw new HarnessException(
          zip + " is missing. Name the zip of release 0.1.0, or none to have it built.");
    }
    return zip.toAbsolutePath();
  }

  /** The jar in its {@link #zip}. */
  public static Path jar(@Nullable String given) throws IOException {
    Path folder = Peers.scratch("first-release");
    Folders.delete(folder);
    Folders.unzip(zip(given), folder, 0);
    return folder.resolve("fuzzy-regexp-0.1.0.jar");
  }

  /** Returns the folder of its zips. */
  private static Path build() throws IOException {
    System.out.println("Building commit " + COMMIT);
    Path checkout = Path.of("").toAbsolutePath();
    Path folder = checkout.resolve("target/first-release");
    Folders.delete(folder);
    Path sources = Files.createDirectories(folder).resolve("sources.zip");
    Commands.run(checkout, "git", "archive", "--output=" + sources, COMMIT);
    Folders.unzip(sources, folder, 0);
    String server = "-Delasticsearch.version=" + BuildOutputs.serverVersion();
    Commands.run(folder, "mvn", "--batch-mode", "-Dlaunch", "-Dmaven.test.skip", server, "package");
    return folder.resolve("target/releases");
  }
}
