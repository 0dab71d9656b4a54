package org.fuzzyregexp.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An Elasticsearch process on loopback, with the release zip installed, in a temporary folder.
 *
 * <p>The process never outlives this JVM, however that ends. Under root it runs as {@code nobody},
 * since Elasticsearch refuses root; that is why its folder is not inside the checkout.
 */
public final class LocalNode implements AutoCloseable {
  static final String ADMIN = "admin";
  static final String ADMIN_PASSWORD = "admin-password";

  private static final Duration START_PATIENCE = Duration.ofMinutes(5);
  private static final int LOG_TAIL_LINES = 30;
  private static final String NOBODY = "65534";
  private static final boolean ROOT = System.getProperty("user.name").equals("root");
  private static final Server SERVER = Server.ofBuild();

  /** Runs its arguments, and ends them when standard input closes, which our death does. */
  private static final String TIED_TO_PARENT =
      "exec 3<&0; (read -r line <&3; kill $$) >/dev/null 2>&1 & exec \"$@\" </dev/null 3<&-";

  private final String name;
  private final NodeOptions options;
  private final int httpPort;
  private final int transportPort = Ports.free(0);
  private final Path home;
  private final Client client;
  private @Nullable Process process;
  private boolean closed;

  private LocalNode(String name, NodeOptions options) throws IOException {
    this.name = name;
    this.options = options;
    httpPort = Ports.free(options.port);
    Client anonymous = new Client("http://" + Ports.LOOPBACK + ":" + httpPort);
    client = options.security ? anonymous.as(ADMIN, ADMIN_PASSWORD) : anonymous;
    home = Files.createTempDirectory("fuzzy-regexp-node-");
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /**
   * Starts a node and waits until it serves requests.
   *
   * @throws HarnessException if the port is taken or the node does not come up
   */
  public static LocalNode start(NodeOptions options) {
    return startCluster(1, options).get(0);
  }

  /**
   * Starts nodes {@code node-0}, {@code node-1} and so on as one cluster. Only the first can be
   * master, so the cluster survives the loss of any other.
   */
  public static List<LocalNode> startCluster(int size, NodeOptions options) {
    List<LocalNode> nodes = new ArrayList<>();
    try {
      for (int i = 0; i < size; i++) {
        LocalNode node = new LocalNode("node-" + i, options);
        nodes.add(node);
        node.install(nodes.get(0), size);
        node.launch();
      }
      nodes.forEach(node -> node.awaitNodes(size));
      return nodes;
    } catch (IOException | RuntimeException e) {
      nodes.forEach(LocalNode::close);
      throw e instanceof HarnessException clear
          ? clear
          : new HarnessException("Could not set Elasticsearch up: " + e, e);
    }
  }

  /** Whether {@link NodeOptions#security()} works with the server of this build. */
  public static boolean supportsSecurity() {
    return SERVER.hasSecurity();
  }

  /** A client for this node; with security on, a superuser's. */
  public Client client() {
    return client;
  }

  /** The folder that holds {@code config}, {@code data} and {@code plugins}. */
  public Path home() {
    return home;
  }

  public synchronized boolean isAlive() {
    return process != null && process.isAlive();
  }

  /** All that the node has printed. */
  public String log() {
    try {
      return new String(Files.readAllBytes(home.resolve("console.log")), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Shuts the node down in good order and keeps its data. */
  public synchronized void stop() {
    if (process != null) {
      process.toHandle().destroy();
      try {
        process.waitFor(1, TimeUnit.MINUTES);
      } catch (InterruptedException e) {
        throw HarnessException.interrupted(e);
      } finally {
        kill();
      }
    }
  }

  /** Ends the node as a crash would, and keeps its data. */
  public synchronized void kill() {
    if (process != null) {
      List<ProcessHandle> servers =
          process.descendants().filter(child -> isJava(child.info())).toList();
      servers.forEach(ProcessHandle::destroyForcibly);
      // The launcher reaps the server and then exits; killed first, it would leave an orphan.
      if (servers.isEmpty()) {
        process.destroyForcibly();
      }
      process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
      process.destroyForcibly().onExit().join();
      process = null;
    }
  }

  /** Stops those of the nodes that run, starts all on their old data and ports, and waits. */
  public static void restart(List<LocalNode> nodes) {
    nodes.forEach(LocalNode::stop);
    nodes.forEach(LocalNode::launch);
    nodes.forEach(node -> node.awaitNodes(nodes.size()));
  }

  /** Stops the node, gives it another release zip, and waits until it is back in its cluster. */
  public void replacePlugin(Path zip, int clusterSize) {
    stop();
    try {
      SERVER.installPlugin(home, zip);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    launch();
    awaitNodes(clusterSize);
  }

  /** Ends the node and deletes its folder. */
  @Override
  public synchronized void close() {
    closed = true;
    kill();
    try {
      Folders.delete(home);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isJava(ProcessHandle.Info info) {
    return info.command().orElse("").endsWith("java");
  }

  private synchronized void install(LocalNode master, int clusterSize) throws IOException {
    SERVER.install(home, options);
    SERVER.installPlugin(home, options.plugin != null ? options.plugin : BuildOutputs.plugin());
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("cluster.name", master.home.getFileName().toString());
    settings.put("node.name", name);
    settings.put("network.host", Ports.LOOPBACK);
    settings.put("http.port", httpPort);
    settings.put("transport.port", transportPort);
    settings.put("cluster.routing.allocation.disk.threshold_enabled", false);
    if (clusterSize == 1) {
      settings.put("discovery.type", "single-node");
    } else {
      settings.put("discovery.seed_hosts", Ports.LOOPBACK + ":" + master.transportPort);
      if (this == master) {
        settings.put("cluster.initial_master_nodes", name);
      } else {
        settings.put("node.roles", List.of("data", "ingest"));
      }
    }
    settings.putAll(options.settings);
    Files.write(
        home.resolve("config/elasticsearch.yml"),
        settings.entrySet().stream()
            .map(e -> e.getKey() + ": " + Json.write(e.getValue()))
            .toList(),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    Files.createDirectories(home.resolve("tmp"));
  }

  private synchronized void launch() {
    if (closed) {
      throw new HarnessException("The node was closed.");
    }
    List<String> jvmOptions = new ArrayList<>(options.jvmOptions);
    jvmOptions.addAll(List.of("-Xms" + options.heap, "-Xmx" + options.heap));
    List<String> command = new ArrayList<>(List.of("sh", "-c", TIED_TO_PARENT, "sh"));
    try {
      List<String> server = SERVER.command(home, jvmOptions);
      if (ROOT) {
        Commands.run(home, "chown", "-R", NOBODY + ":" + NOBODY, ".");
        command.addAll(
            List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
      }
      command.addAll(server);
      ProcessBuilder builder = Commands.prepare(home, command);
      builder.environment().put("ES_TMPDIR", home.resolve("tmp").toString());
      builder.redirectOutput(
          ProcessBuilder.Redirect.appendTo(home.resolve("console.log").toFile()));
      process = builder.start();
    } catch (IOException e) {
      throw new HarnessException("Could not start Elasticsearch: " + e.getMessage(), e);
    }
  }

  private void awaitNodes(int count) {
    long deadline = System.nanoTime() + START_PATIENCE.toNanos();
    while (!seesNodes(count)) {
      if (!isAlive() || System.nanoTime() > deadline) {
        List<String> lines =
            log()
                .lines()
                .filter(line -> !line.startsWith("\tat ") && !line.contains("JVM arguments"))
                .toList();
        throw new HarnessException(
            "Elasticsearch did not start. Its last words:\n"
                + String.join(
                    "\n", lines.subList(Math.max(0, lines.size() - LOG_TAIL_LINES), lines.size())));
      }
      try {
        Thread.sleep(250);
      } catch (InterruptedException e) {
        throw HarnessException.interrupted(e);
      }
    }
  }

  private boolean seesNodes(int count) {
    String path = "_cluster/health?timeout=1s&wait_for_status=yellow&wait_for_nodes=ge(%d)";
    try {
      return client.send("GET", path.formatted(count), null).status() == 200;
    } catch (UncheckedIOException notListeningYet) {
      return false;
    }
  }
}
