package org.fuzzyregexp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the compiled plugin to its layers: a package uses only itself and those listed before. */
class LayeringTest {
  /** Each package of ours is listed. For other people's, {@code .*} stands for all below too. */
  private static final List<String> LAYERS =
      List.of(
          "java.*",
          "jdk.incubator.vector",
          "org.jspecify.*",
          "org.fuzzyregexp.limit",
          "org.fuzzyregexp.text",
          "org.fuzzyregexp.rewrite",
          "org.fuzzyregexp.syntax",
          "org.fuzzyregexp.cost",
          "org.fuzzyregexp.sequence",
          "org.fuzzyregexp.automaton",
          "org.fuzzyregexp.lookaround",
          "org.fuzzyregexp.piece",
          "org.fuzzyregexp.scan",
          "org.fuzzyregexp.scan.column",
          "org.fuzzyregexp.scan.lazy",
          "org.fuzzyregexp.scan.gaps",
          "org.fuzzyregexp.scan.chain",
          "org.fuzzyregexp.scan.strings.block",
          "org.fuzzyregexp.scan.strings.band",
          "org.fuzzyregexp.scan.strings.sparse",
          "org.fuzzyregexp.scan.strings.periodic",
          "org.fuzzyregexp.scan.strings",
          "org.fuzzyregexp.scan.lists",
          "org.fuzzyregexp.scan.vector",
          "org.fuzzyregexp.scan.choice",
          "org.fuzzyregexp.report",
          "org.fuzzyregexp.report.sweep",
          "org.fuzzyregexp.report.select",
          "org.fuzzyregexp.report.align",
          "org.fuzzyregexp.report.assemble",
          "org.fuzzyregexp.graph",
          "org.fuzzyregexp.graph.codec",
          "org.fuzzyregexp.graph.input",
          "org.fuzzyregexp.graph.layout",
          "org.fuzzyregexp.graph.search",
          "org.fuzzyregexp.graph.report",
          "org.fuzzyregexp",
          "org.fuzzyregexp.learn",
          "org.fuzzyregexp.snippet",
          "org.fuzzyregexp.dsl",
          "org.apache.lucene.*",
          "org.fuzzyregexp.lucene.gram",
          "org.fuzzyregexp.lucene.stored",
          "org.fuzzyregexp.lucene.plan",
          "org.fuzzyregexp.lucene",
          "org.fuzzyregexp.lucene.graph",
          "org.apache.logging.*",
          "org.elasticsearch.*",
          "org.fuzzyregexp.elasticsearch.compat",
          "org.fuzzyregexp.elasticsearch.node",
          "org.fuzzyregexp.elasticsearch.values",
          "org.fuzzyregexp.elasticsearch.query",
          "org.fuzzyregexp.elasticsearch",
          "org.fuzzyregexp.elasticsearch.mapping",
          "org.fuzzyregexp.elasticsearch.fetch",
          "org.fuzzyregexp.elasticsearch.highlight",
          "org.fuzzyregexp.elasticsearch.graph",
          "org.fuzzyregexp.elasticsearch.rest",
          "org.fuzzyregexp.elasticsearch.runtime",
          "org.fuzzyregexp.elasticsearch.ingest",
          "org.fuzzyregexp.elasticsearch.plugin");

  private static final Pattern JDEPS_LINE = Pattern.compile("(?m)^ +(\\S+) +-> (\\S+)");

  private record Use(String user, String used) {
    boolean isAllowed() {
      return layerOf(used) >= 0 && layerOf(used) <= layerOf(user);
    }
  }

  @Test
  void noClassUsesALaterLayer() throws URISyntaxException {
    List<Use> uses = usesInPlugin();
    assertTrue(
        uses.contains(new Use("org.fuzzyregexp.FuzzyRegexp", "org.fuzzyregexp.automaton.Program")));
    assertEquals(List.of(), uses.stream().filter(use -> !use.isAllowed()).toList());
  }

  @Test
  void onlyWhatNeedsTheServerLivesUnderElasticsearch() throws URISyntaxException {
    Map<String, Boolean> needsServer = new TreeMap<>();
    for (Use use : usesInPlugin()) {
      String user = use.user().replaceAll("\\$.*", "");
      if (user.startsWith("org.fuzzyregexp.elasticsearch.") && !user.endsWith("package-info")) {
        boolean ofServer = use.used().contains(".elasticsearch.") && !use.used().startsWith(user);
        needsServer.merge(user, ofServer, Boolean::logicalOr);
      }
    }
    assertFalse(needsServer.isEmpty());
    needsServer.values().removeIf(needs -> needs);
    assertEquals(Set.of(), needsServer.keySet());
  }

  @Test
  void theRuleRefusesUpwardUsesAndUnlistedPackages() {
    assertFalse(new Use("org.fuzzyregexp.syntax.A", "org.fuzzyregexp.scan.B").isAllowed());
    assertFalse(new Use("org.fuzzyregexp.A", "org.apache.lucene.util.B").isAllowed());
    assertFalse(new Use("org.fuzzyregexp.lucene.A", "org.elasticsearch.core.B").isAllowed());
    assertFalse(new Use("org.fuzzyregexp.unlisted.A", "java.lang.Object").isAllowed());
    assertFalse(new Use("org.fuzzyregexp.lucene.A", "com.fasterxml.jackson.B").isAllowed());
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertEquals(
          List.of(),
          files
              .filter(file -> file.toString().endsWith(".java"))
              .map(file -> file.resolveSibling("package-info.java"))
              .distinct()
              .filter(Files::notExists)
              .toList());
    }
  }

  private static List<Use> usesInPlugin() throws URISyntaxException {
    Path classes =
        Path.of(FuzzyRegexp.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    ToolProvider jdeps = ToolProvider.findFirst("jdeps").orElseThrow();
    assertEquals(
        0,
        jdeps.run(out, out, "-verbose:class", "-filter:none", classes.toString()),
        report::toString);
    return JDEPS_LINE
        .matcher(report.toString())
        .results()
        .map(line -> new Use(line.group(1), line.group(2)))
        .toList();
  }

  /** The place of a class's package in {@link #LAYERS}, or -1. */
  private static int layerOf(String className) {
    String itsPackage = className.substring(0, className.lastIndexOf('.'));
    for (int i = 0; i < LAYERS.size(); i++) {
      String layer = LAYERS.get(i);
      if (layer.endsWith(".*")
          ? className.startsWith(layer.replace("*", ""))
          : itsPackage.equals(layer)) {
        return i;
      }
    }
    return -1;
  }
}
