package org.fuzzyregexp.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** What Maven built and fetched. */
public final class BuildOutputs {
  private BuildOutputs() {}

  /** The Elasticsearch version that the plugin was built for. */
  public static String serverVersion() {
    return property("harness.version");
  }

  /** The release zip. */
  public static Path plugin() {
    return existing(Path.of(property("harness.plugin")));
  }

  /** A file or folder that Maven fetched. */
  static Path download(String name) {
    return existing(Path.of(property("harness.downloads"), name));
  }

  private static Path existing(Path path) {
    if (!Files.exists(path)) {
      throw new HarnessException(
          path + " is missing. Run `mvn pre-integration-test -DskipTests` first.");
    }
    return path;
  }

  private static String property(String name) {
    String given = System.getProperty(name);
    if (given != null) {
      return given;
    }
    try (InputStream file = BuildOutputs.class.getResourceAsStream("/harness.properties")) {
      Properties properties = new Properties();
      properties.load(new InputStreamReader(file, UTF_8));
      return properties.getProperty(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
