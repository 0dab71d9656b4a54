package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.integration.NodeTestCase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The search page in a real browser, in front of the node that all tests share. */
class SearchPageIT extends NodeTestCase {
  private static final String INDEX = "search-page-test";
  private static final String MARKUP =
      "<img src=x onerror=alert(1)> &amp; <em>x</em> <b>lantern</b>";

  private static SearchPage page;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    assumeTrue(
        Browser.isInstalled() || System.getenv("CI") != null, "needs chromium and chromedriver");
    List<String> texts = new ArrayList<>(Collections.nCopies(25, "common"));
    texts.addAll(List.of("the late pay-\nmcnt", "see lnvoice 12345O, paid", MARKUP));
    DemoIndex.create(client, INDEX);
    client.index(INDEX, texts.stream().map(text -> Map.of(DemoIndex.FIELD, text)).toList());
    page = new SearchPage(0);
    page.serve(client, INDEX);
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      page.close();
    }
    client.delete(INDEX + "?ignore_unavailable=true");
  }

  private static void ask(String kind, String value, String budget) {
    browser.open(page.url());
    browser.click(kind);
    browser.type("#value", value);
    browser.type("#budget", budget);
    browser.click("#go");
    browser.await("#status:not([aria-busy]):not(:empty)");
  }

  @Test
  void showsAPhraseWithItsEditsAndARequestThatGivesTheSameHit() {
    ask("#phrase", "Late Payment", "");
    assertEquals(List.of("late pay-\nmcnt"), browser.texts("mark"));
    assertEquals(List.of("changed to “c”"), browser.texts(".edit"));
    assertTrue(browser.texts("#status").get(0).matches("1 hit in \\d+ ms"));
    assertEquals(List.of("25"), ids(search(INDEX, browser.texts("#request").get(0))));
  }

  @Test
  void showsThePatternsGroupsWithinTheBudget() {
    ask("#pattern", "invoice (?<number>\\d{6})", "2");
    assertEquals(List.of("lnvoice 12345O", "12345O"), browser.texts("mark"));
    assertEquals(List.of("number = 12345O"), browser.texts(".group"));
    ask("#pattern", "invoice (?<number>\\d{6})", "1");
    assertEquals(List.of(), browser.texts("#hits li"));
  }

  @Test
  void keepsADocumentsTextAsText() {
    ask("#pattern", "(<img.*>) &amp", "0");
    assertEquals(List.of(MARKUP), browser.texts(".snippet"));
    assertEquals(List.of("1 = <img src=x onerror=alert(1)>"), browser.texts(".group"));
    assertEquals(List.of(), browser.texts("img, em, .snippet b"));
  }

  @Test
  void showsRefusalsAndWarnings() {
    ask("#pattern", "(a)\\1", "");
    assertTrue(browser.texts("#problems li").get(0).contains("backreference"));
    ask("#pattern", "lantern.*?", "0");
    assertTrue(browser.texts("#problems li").get(0).contains("lazy quantifier"));
  }

  @Test
  void takesASearchFromItsAddressAndShowsMoreHitsWhenAsked() {
    browser.open(page.url() + "?value=common");
    browser.await("#more:not([hidden])");
    assertEquals(20, browser.texts("#hits li").size());
    browser.click("#more");
    browser.await("#more[hidden]");
    assertEquals(25, browser.texts("#hits li").size());
  }

  @Test
  void passesNothingButItsOwnSearchesToTheNode() throws IOException {
    Client server = new Client(page.url().replaceAll("/$", ""));
    assertEquals(404, server.send("DELETE", INDEX, null).status());
    assertEquals(
        415, server.withHeader("Content-Type", "text/plain").send("POST", "search", "{}").status());
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(page.url()).getPort())) {
      socket.getOutputStream().write("GET / HTTP/1.0\r\nHost: other.test\r\n\r\n".getBytes(UTF_8));
      String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);
      assertTrue(answer.startsWith("HTTP/1.1 403"), answer);
    }
  }
}
