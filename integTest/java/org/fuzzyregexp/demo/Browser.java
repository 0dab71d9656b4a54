package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fuzzyregexp.harness.Client;

/** Headless Chromium, driven through the WebDriver protocol as a person would use it. */
final class Browser implements AutoCloseable {
  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
  private static final int PATIENCE_MILLIS = 120_000;

  /** The browser is to reach nothing but the page. */
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--window-size=1200,800",
          "--hide-scrollbars",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--no-proxy-server",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

  private final Process driver;
  private final Client client;
  private final String session;

  Browser() throws IOException {
    driver = new ProcessBuilder("chromedriver", "--port=0").redirectErrorStream(true).start();
    try {
      client = new Client("http://127.0.0.1:" + awaitPort());
      List<String> flags = new ArrayList<>(FLAGS);
      if (System.getProperty("user.name").equals("root")) {
        flags.add("--no-sandbox"); // Chromium refuses to start as root with its sandbox.
      }
      Map<String, Object> wanted =
          Map.of(
              "timeouts",
              Map.of("implicit", PATIENCE_MILLIS),
              "goog:chromeOptions",
              Map.of("binary", onPath("chromium").orElseThrow().toString(), "args", flags));
      JsonNode started =
          client.post("session", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      session = "session/" + started.at("/value/sessionId").asText();
    } catch (IOException | RuntimeException e) {
      driver.destroy();
      throw e;
    }
  }

  static boolean isInstalled() {
    return onPath("chromium").isPresent() && onPath("chromedriver").isPresent();
  }

  private static Optional<Path> onPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private String awaitPort() throws IOException {
    BufferedReader log = new BufferedReader(new InputStreamReader(driver.getInputStream(), UTF_8));
    for (String line = log.readLine(); line != null; line = log.readLine()) {
      Matcher started = STARTED.matcher(line);
      if (started.find()) {
        return started.group(1);
      }
    }
    throw new IOException("chromedriver ended before it took a port");
  }

  void open(String url) {
    client.post(session + "/url", Map.of("url", url));
  }

  void type(String selector, String text) {
    client.post(await(selector) + "/clear", Map.of());
    client.post(await(selector) + "/value", Map.of("text", text));
  }

  void click(String selector) {
    client.post(await(selector) + "/click", Map.of());
  }

  /** Waits until the page has such an element, and returns its address in the protocol. */
  String await(String selector) {
    JsonNode found =
        client.post(session + "/element", Map.of("using", "css selector", "value", selector));
    return session + "/element/" + found.get("value").elements().next().asText();
  }

  /** The text of each such element that the page has now. */
  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    List<String> texts = new ArrayList<>();
    client
        .post(session + "/execute/sync", Map.of("script", script, "args", List.of(selector)))
        .get("value")
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** The window as a PNG. */
  byte[] screenshot() {
    return Base64.getDecoder().decode(client.get(session + "/screenshot").get("value").asText());
  }

  @Override
  public void close() {
    try {
      client.delete(session);
    } finally {
      driver.destroy();
    }
  }
}
