package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;

/**
 * Serves the search page on loopback. A browser lets a page talk only to its own server, so this
 * also passes the page's searches on to the one index that it shows.
 */
final class SearchPage implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String JSON = "application/json";
  private static final int LARGEST_REQUEST = 1 << 20;
  private static final int THREADS = 4;

  /** Even a document that did become markup could load and run nothing. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:";

  private record Asset(String name, String type) {}

  private static final Map<String, Asset> ASSETS =
      Map.of(
          "/", new Asset("page.html", "text/html"),
          "/page.css", new Asset("page.css", "text/css"),
          "/page.js", new Asset("page.js", "text/javascript"));

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  /** Takes the port at once, so that a mistake does not wait for the node; 0 is any free one. */
  SearchPage(int port) {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException e) {
      throw new DemoException(
          "Port %d is taken or not allowed (%s). Choose another with --page-port."
              .formatted(port, e.getMessage()),
          e);
    }
  }

  String url() {
    return "http://" + LOOPBACK + ":" + server.getAddress().getPort() + "/";
  }

  void serve(Client node, String index) {
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            answer(exchange, node, index);
          }
        });
    server.setExecutor(threads);
    server.start();
  }

  private static void answer(HttpExchange exchange, Client node, String index) throws IOException {
    Headers headers = exchange.getRequestHeaders();
    String method = exchange.getRequestMethod();
    String path = exchange.getRequestURI().getPath();
    // Another site can point its own name at this address, but cannot make a browser send ours.
    if (!String.valueOf(headers.getFirst("Host")).matches("(127\\.0\\.0\\.1|localhost)(:\\d+)?")) {
      refuse(exchange, 403, "open this page as " + LOOPBACK + " or localhost");
    } else if (method.equals("GET") && ASSETS.containsKey(path)) {
      Asset asset = ASSETS.get(path);
      try (InputStream content = SearchPage.class.getResourceAsStream(asset.name())) {
        send(exchange, 200, asset.type(), content.readAllBytes());
      }
    } else if (!method.equals("POST") || !path.equals("/search")) {
      refuse(exchange, 404, "there is only the page at / and its POST /search");
    } else if (!JSON.equals(headers.getFirst("Content-Type"))) {
      refuse(exchange, 415, "send the search as " + JSON);
    } else {
      search(exchange, node, index);
    }
  }

  private static void search(HttpExchange exchange, Client node, String index) throws IOException {
    byte[] request = exchange.getRequestBody().readNBytes(LARGEST_REQUEST + 1);
    if (request.length > LARGEST_REQUEST) {
      refuse(exchange, 413, "the search is over 1 MB; send it to the node with curl");
      return;
    }
    try {
      Response answer = node.send("POST", index + "/_search", new String(request, UTF_8));
      exchange.getResponseHeaders().put("Warning", List.copyOf(answer.warnings()));
      send(exchange, answer.status(), JSON, answer.body().getBytes(UTF_8));
    } catch (UncheckedIOException e) {
      refuse(exchange, 502, "Elasticsearch does not answer; start ./demo --serve again");
    }
  }

  /** In the shape of the node's own errors, so that the page reads both alike. */
  private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
    Object error = Map.of("error", Map.of("root_cause", List.of(Map.of("reason", reason))));
    send(exchange, status, JSON, Json.write(error).getBytes(UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
