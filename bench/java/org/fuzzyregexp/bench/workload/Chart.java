package org.fuzzyregexp.bench.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.fuzzyregexp.bench.Table;

/** Draws a chart of each tool's time for each pattern, as dots on a logarithmic axis. */
final class Chart {
  private static final Path FILE = Path.of("docs/images/benchmark.svg");
  private static final int WIDTH = 900;
  private static final int AXIS_LEFT = 400;
  private static final int DECADE_WIDTH = 92;
  private static final int TOP = 92;
  private static final int ROW_HEIGHT = 38;

  private static final List<String> TICKS =
      List.of("1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s");

  private record Series(String name, String colour, Function<Probe, Result> result) {}

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static void draw(Bench bench) {
    List<Series> tools =
        List.of(
            new Series("fuzzy-regexp, indexed, over HTTP", "#0072b2", bench::search),
            new Series("Hyperscan", "#d55e00", probe -> bench.scanners.hyperscan(probe).total()),
            new Series("ugrep", "#009e73", bench.scanners::ugrep),
            new Series("tre-agrep", "#999999", bench.scanners::treAgrep));
    try {
      Files.createDirectories(FILE.getParent());
      Files.writeString(FILE, new Chart().render(bench.workload(), tools));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    System.out.printf("%nDrew %s%n", FILE);
  }

  private String render(List<Probe> probes, List<Series> tools) {
    int bottom = TOP + probes.size() * ROW_HEIGHT;
    svg.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %s %s" font-family="sans-serif" font-size="13" fill="#222">
        <rect width="100%%" height="100%%" fill="#fff"/>
        """
            .formatted(WIDTH, bottom + 36));
    text(
        20,
        30,
        "font-size=\"16\" font-weight=\"bold\"",
        "Time to count the matching documents in %s MB of text (less is better)"
            .formatted(Math.round(Text.PROSE.megabytes())));
    int left = 26;
    for (Series tool : tools) {
      dot(left, 56, tool.colour());
      text(left + 12, 61, "", tool.name());
      left += 44 + 7 * tool.name().length();
    }
    for (int tick = 0; tick < TICKS.size(); tick++) {
      int x = AXIS_LEFT + tick * DECADE_WIDTH;
      line(x, TOP - 6, x, bottom);
      text(x, bottom + 20, "text-anchor=\"middle\"", TICKS.get(tick));
    }
    for (int row = 0; row < probes.size(); row++) {
      drawRow(probes.get(row), TOP + row * ROW_HEIGHT + ROW_HEIGHT / 2, tools);
    }
    return svg.append("</svg>\n").toString();
  }

  private void drawRow(Probe probe, int y, List<Series> tools) {
    String pattern = probe.pattern();
    String label = pattern.length() <= 42 ? pattern : pattern.substring(0, 41) + "…";
    text(20, y, "font-family=\"monospace\" font-size=\"12\"", label);
    StringBuilder note =
        new StringBuilder(probe.edits() + (probe.edits() == 1 ? " edit" : " edits"));
    line(AXIS_LEFT, y, AXIS_LEFT + (TICKS.size() - 1) * DECADE_WIDTH, y);
    for (Series tool : tools) {
      Result result = tool.result().apply(probe);
      if (result.isMissing()) {
        note.append("; ").append(tool.name()).append(": ").append(result);
      } else {
        dot(position(result), y, tool.colour());
      }
    }
    text(20, y + 14, "font-size=\"11\" fill=\"#666\"", note.toString());
    Result ours = tools.get(0).result().apply(probe);
    text(
        position(ours),
        y - 10,
        "text-anchor=\"middle\" font-size=\"11\" fill=\"%s\"".formatted(tools.get(0).colour()),
        Table.format(ours.millis()) + " ms");
  }

  private static long position(Result result) {
    return AXIS_LEFT + Math.round(Math.log10(result.millis()) * DECADE_WIDTH);
  }

  private void text(long x, int y, String style, String content) {
    String escaped = content.replace("&", "&amp;").replace("<", "&lt;");
    svg.append("<text x=\"%s\" y=\"%s\" %s>%s</text>\n".formatted(x, y, style, escaped));
  }

  private void dot(long x, int y, String colour) {
    svg.append("<circle cx=\"%s\" cy=\"%s\" r=\"6\" fill=\"%s\"/>\n".formatted(x, y, colour));
  }

  private void line(int x1, int y1, int x2, int y2) {
    svg.append("<path d=\"M%s %sL%s %s\" stroke=\"#e2e2e2\"/>\n".formatted(x1, y1, x2, y2));
  }
}
