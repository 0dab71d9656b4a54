package org.fuzzyregexp.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One way to lay Elasticsearch out in a folder and start it. */
interface Server {
  /** The distribution for version 8; Maven Central has none for version 9. */
  static Server ofBuild() {
    return BuildOutputs.serverVersion().startsWith("8.") ? new Distribution() : new BareServer();
  }

  boolean hasSecurity();

  /** Fills an empty folder with the server. */
  void install(Path home, NodeOptions options) throws IOException;

  /** Installs a release zip, in place of any that the server has. */
  void installPlugin(Path home, Path zip) throws IOException;

  /** The command that runs the server in the foreground, from its home. */
  List<String> command(Path home, List<String> jvmOptions) throws IOException;
}
