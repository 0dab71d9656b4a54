package org.fuzzyregexp.demo;

import java.util.List;
import java.util.stream.Collectors;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.snippet.MarkStyle;
import org.fuzzyregexp.snippet.MarkedValues;
import org.fuzzyregexp.snippet.SnippetShape;

/** Prints a line of a file with its matches marked, just as the plugin would mark them. */
final class LinePrinter {
  /** A line longer than this is shown as snippets. */
  private static final int SNIPPET_UNITS = 400;

  private static final int MOST_MATCHES = 1_000;
  private static final SnippetShape SHAPE =
      new SnippetShape(SNIPPET_UNITS, MOST_MATCHES, SnippetShape.Order.TEXT);

  private final FuzzyRegexp regexp;
  private final Terminal terminal;
  private final Painter painter;
  private final MarkStyle style;
  private final ReportOptions options;
  private long printed;
  private boolean outputClosed;

  LinePrinter(FuzzyRegexp regexp, Terminal terminal, Painter painter) {
    this.regexp = regexp;
    this.terminal = terminal;
    this.painter = painter;
    this.style = Painter.style(painter.hasColour());
    this.options =
        ReportOptions.builder().maxMatches(MOST_MATCHES).coverage(painter.hasColour()).build();
  }

  /** The text must match. */
  void print(String file, long lineNumber, String text) {
    Report report = regexp.report(text, options).orElseThrow();
    Meter meter = Meter.unlimited();
    MarkedValues marked = new MarkedValues(List.of(text), Painter::escape, meter);
    marked.add(0, report, style.marks(regexp, report, options.mark(), meter));
    List<String> snippets = marked.snippets(SHAPE);
    String shown =
        (snippets.isEmpty() ? marked.beginning(SNIPPET_UNITS) : snippets)
            .stream().map(painter::paint).collect(Collectors.joining(painter.faint(" … ")));
    terminal.clearProgress();
    terminal.out().println(painter.faint(file + ":" + lineNumber + ":") + " " + shown);
    printed++;
    outputClosed = terminal.out().checkError();
  }

  long printed() {
    return printed;
  }

  /** Whether whoever read the output, such as {@code head}, has had enough. */
  boolean isOutputClosed() {
    return outputClosed;
  }
}
