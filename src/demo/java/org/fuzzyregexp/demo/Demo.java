package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.harness.HarnessException;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;

/** Does what the command line asks. Only the tour and the search page need a node. */
public final class Demo {
  private static final int FAILURE = 2;
  private static final String EUROPARL = "europarl";

  private static final String INVITATION =
      """

      The search page is at %3$s

      Elasticsearch is serving on %1$s until you press Ctrl-C. Try:

      curl '%1$s/%2$s/_search?pretty' -H 'Content-Type: application/json' -d '{
        "query": {"fuzzy_phrase": {"text": "lukashenko"}},
        "highlight": {"fields": {"text": {"type": "fuzzy_regexp"}}},
        "_source": false, "size": 3}'
      """;

  private static volatile boolean interrupted;

  private Demo() {}

  /** The script says, in system properties, which of the two streams are terminals. */
  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(
            new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8),
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
            Boolean.getBoolean("demo.progress"));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupted = true));
    try {
      run(Arguments.parse(List.of(args), Boolean.getBoolean("demo.colour")), terminal);
    } catch (DemoException | HarnessException | UncheckedIOException e) {
      // After Ctrl-C the node goes away under a running request, which is no news to the user.
      if (!interrupted) {
        terminal.note("demo: " + e.getMessage());
      }
      System.exit(FAILURE);
    }
  }

  private static void run(Arguments arguments, Terminal terminal) {
    if (arguments.pattern != null) {
      if (!new FileSearch(arguments.pattern, arguments, terminal).run()) {
        throw new DemoException("some files were not searched to their end; see above");
      }
    } else if (arguments.serve) {
      try (SearchPage page = new SearchPage(arguments.pagePort);
          LocalNode node = start(arguments.port, terminal)) {
        load(node, arguments, terminal);
        page.serve(node.client(), EUROPARL);
        terminal.out().print(INVITATION.formatted(node.client().url(), EUROPARL, page.url()));
        serve(node);
      }
    } else {
      try (LocalNode node = start(0, terminal)) {
        load(node, arguments, terminal).show(EUROPARL);
        terminal.note(
            "\nNext: ./demo --serve serves a search page, and ./demo --phrase NAME FILE searches your files.");
      }
    }
  }

  private static Tour load(LocalNode node, Arguments arguments, Terminal terminal) {
    Tour tour = new Tour(node.client(), terminal, new Painter(arguments.colour));
    terminal.note("Indexing Europarl, the proceedings of the European Parliament ...");
    tour.load(EUROPARL, Corpus.europarl());
    return tour;
  }

  private static LocalNode start(int port, Terminal terminal) {
    terminal.note("Starting Elasticsearch " + BuildOutputs.serverVersion() + " on loopback ...");
    return LocalNode.start(new NodeOptions().port(port));
  }

  /** Waits for a signal to end this process; the node's own shutdown hook then removes the node. */
  private static void serve(LocalNode node) {
    while (node.isAlive()) {
      try {
        Thread.sleep(1_000);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      }
    }
    throw new DemoException("Elasticsearch has stopped");
  }
}
