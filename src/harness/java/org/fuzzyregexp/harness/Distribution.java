package org.fuzzyregexp.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Elastic's own distribution, set up with its own tools, as an operator would. */
final class Distribution implements Server {
  @Override
  public boolean hasSecurity() {
    return true;
  }

  @Override
  public void install(Path home, NodeOptions options) throws IOException {
    Folders.unzip(BuildOutputs.download("elasticsearch.zip"), home, /* skippedLevels= */ 1);
    Commands.run(home, "chmod", "-R", "+x", "bin");
    if (options.security) {
      Commands.run(
          home,
          "bin/elasticsearch-users",
          "useradd",
          LocalNode.ADMIN,
          "--password=" + LocalNode.ADMIN_PASSWORD,
          "--roles=superuser");
    }
    Files.writeString(
        home.resolve("config/elasticsearch.yml"),
        """
        xpack.security.enabled: %s
        xpack.license.self_generated.type: %s
        """
            .formatted(options.security, options.security ? "trial" : "basic"));
  }

  @Override
  public void installPlugin(Path home, Path zip) {
    if (Files.exists(home.resolve("plugins/fuzzy-regexp"))) {
      Commands.run(home, "bin/elasticsearch-plugin", "remove", "fuzzy-regexp");
    }
    Commands.run(home, "bin/elasticsearch-plugin", "install", "--batch", zip.toUri().toString());
  }

  @Override
  public List<String> command(Path home, List<String> jvmOptions) throws IOException {
    Files.createDirectories(home.resolve("config/jvm.options.d"));
    Files.write(home.resolve("config/jvm.options.d/harness.options"), jvmOptions);
    return List.of("bin/elasticsearch");
  }
}
