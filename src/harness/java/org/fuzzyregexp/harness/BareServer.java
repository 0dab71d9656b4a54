package org.fuzzyregexp.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A server put together from its jars, for versions whose distribution is not on Maven Central.
 *
 * <p>It is the real node, with the real HTTP transport, and it loads the release zip through its
 * own plugin loader. It lacks X-Pack, and so security, and does not enforce entitlements. It
 * borrows the native zstd library, which {@code logsdb} needs, from the distribution of version 8.
 */
final class BareServer implements Server {
  private static final String MAIN = "org.fuzzyregexp.harness.BareServerMain";

  @Override
  public boolean hasSecurity() {
    return false;
  }

  @Override
  public void install(Path home, NodeOptions options) throws IOException {
    if (options.security) {
      throw new HarnessException("This server has no security module.");
    }
    Folders.copy(BuildOutputs.download("lib"), home.resolve("lib"));
    Folders.copy(BuildOutputs.download("platform"), home.resolve("lib/platform"));
    Path netty = Files.createDirectories(home.resolve("modules")).resolve("transport-netty4");
    Folders.copy(BuildOutputs.download("transport-netty4"), netty);
    Files.writeString(
        netty.resolve("plugin-descriptor.properties"),
        """
        name=transport-netty4
        description=HTTP and transport
        classname=org.elasticsearch.transport.netty4.Netty4Plugin
        java.version=21
        version=%1$s
        elasticsearch.version=%1$s
        """
            .formatted(BuildOutputs.serverVersion()));
    Files.writeString(
        Files.createDirectories(home.resolve("config")).resolve("log4j2.properties"),
        """
        status = error
        appender.console.type = Console
        appender.console.name = console
        appender.console.layout.type = PatternLayout
        appender.console.layout.pattern = [%d{ISO8601}][%-5p][%c{1.}] %m%n
        rootLogger.level = info
        rootLogger.appenderRef.console.ref = console
        """);

    String mainFile = MAIN.replace('.', '/') + ".class";
    Path main = home.resolve("classes").resolve(mainFile);
    Files.createDirectories(main.getParent());
    try (InputStream content = BareServer.class.getResourceAsStream("/" + mainFile)) {
      Files.copy(content, main);
    }
  }

  @Override
  public void installPlugin(Path home, Path zip) throws IOException {
    Path folder = home.resolve("plugins/fuzzy-regexp");
    Folders.delete(folder);
    Folders.unzip(zip, folder, 0);
  }

  @Override
  public List<String> command(Path home, List<String> jvmOptions) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(
        List.of(
            "-XX:+UseG1GC",
            "-XX:+ExitOnOutOfMemoryError",
            "--add-modules=jdk.incubator.vector",
            "--enable-native-access=ALL-UNNAMED",
            "-Dorg.elasticsearch.nativeaccess.enableVectorLibrary=false",
            "-Djava.io.tmpdir=tmp",
            "-Des.path.home=" + home,
            "-cp",
            "classes:lib/*",
            MAIN));
    return command;
  }
}
