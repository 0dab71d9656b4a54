package org.fuzzyregexp.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends JSON to one node. Thread-safe.
 *
 * <p>A body is a string of JSON, or maps and lists to be written as JSON. {@link #send} returns any
 * answer; the other methods throw a {@link HarnessException} unless the request succeeded.
 */
public final class Client {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final int BULK_CHARS = 2_000_000;
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .executor(Runnable::run)
          .build();

  private final String url;
  private final Map<String, String> headers;

  /** A client for a URL such as {@code http://127.0.0.1:9200}. */
  public Client(String url) {
    this(url, Map.of("Content-Type", "application/json"));
  }

  private Client(String url, Map<String, String> headers) {
    this.url = url;
    this.headers = headers;
  }

  public String url() {
    return url;
  }

  /** A client for the same node that logs in as this user. */
  public Client as(String user, String password) {
    byte[] login = (user + ":" + password).getBytes(UTF_8);
    return withHeader("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
  }

  /** A client for the same node that sends this header too. */
  public Client withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Client(url, more);
  }

  /**
   * Sends one request.
   *
   * @throws UncheckedIOException if the node cannot be reached
   */
  public Response send(String method, String path, @Nullable Object body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + (path.startsWith("/") ? "" : "/") + path))
            .timeout(PATIENCE)
            .method(
                method,
                body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(Json.body(body)));
    headers.forEach(request::header);
    try {
      HttpResponse<String> answer = HTTP.send(request.build(), BodyHandlers.ofString());
      return new Response(answer.statusCode(), answer.headers(), answer.body());
    } catch (IOException e) {
      throw new UncheckedIOException(method + " " + path + " got no answer from " + url, e);
    } catch (InterruptedException e) {
      throw HarnessException.interrupted(e);
    }
  }

  public JsonNode get(String path) {
    return succeed("GET", path, null);
  }

  public JsonNode post(String path, @Nullable Object body) {
    return succeed("POST", path, body);
  }

  public JsonNode put(String path, @Nullable Object body) {
    return succeed("PUT", path, body);
  }

  public JsonNode delete(String path) {
    return succeed("DELETE", path, null);
  }

  /** Indexes the documents with the ids 0, 1, 2 and so on, then refreshes the index. */
  public void index(String index, List<?> documents) {
    index(index, documents, 0, done -> {});
  }

  /**
   * Indexes the documents in bulk with ids that count up from {@code firstId}, then refreshes the
   * index. {@code progress} hears how many are done after each request.
   */
  public void index(String index, List<?> documents, int firstId, IntConsumer progress) {
    StringBuilder batch = new StringBuilder();
    int done = 0;
    for (Object document : documents) {
      batch.append("{\"index\":{\"_id\":\"").append(firstId + done++).append("\"}}\n");
      batch.append(Json.body(document).replace('\n', ' ')).append('\n');
      if (batch.length() >= BULK_CHARS || done == documents.size()) {
        JsonNode refused = post(index + "/_bulk?filter_path=items.*.error", batch.toString());
        if (refused.has("items")) {
          throw new HarnessException("A document was refused: " + refused.get("items").get(0));
        }
        batch.setLength(0);
        progress.accept(done);
      }
    }
    post(index + "/_refresh", null);
  }

  private JsonNode succeed(String method, String path, @Nullable Object body) {
    Response response = send(method, path, body);
    JsonNode json = response.json();
    if (response.status() >= 300 || json.at("/_shards/failed").asInt() > 0) {
      throw new HarnessException(
          "%s %s answered %d: %s".formatted(method, path, response.status(), response.body()));
    }
    return json;
  }
}
