package org.fuzzyregexp.demo;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;

/** Searches the user's files through the library, and prints the matching lines in order. */
final class FileSearch implements InputFiles.Listener {
  private static final int LINES_BETWEEN_PROGRESS = 1 << 18;

  private final Arguments arguments;
  private final Terminal terminal;
  private final FuzzyRegexp regexp;
  private final LinePrinter printer;
  private long linesRead;
  private boolean failed;

  /** Checks the pattern and the files now, so that a mistake comes before any output. */
  FileSearch(String pattern, Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.regexp = compile(pattern, arguments);
    this.printer = new LinePrinter(regexp, terminal, new Painter(arguments.colour));
    regexp.warnings().forEach(warning -> terminal.note("demo: " + warning));
    arguments.files.forEach(InputFiles::check);
  }

  private static FuzzyRegexp compile(String pattern, Arguments arguments) {
    try {
      FuzzyRegexp.Builder builder =
          arguments.phrase
              ? FuzzyRegexp.phrase(pattern)
              : FuzzyRegexp.builder(pattern).caseInsensitive(arguments.ignoreCase);
      if (arguments.fuzziness != null) {
        builder.fuzziness(Fuzziness.parse(arguments.fuzziness));
      }
      return builder.limits(Limits.DEFAULT.with(Limit.MAX_MATCHES, Integer.MAX_VALUE)).compile();
    } catch (IllegalArgumentException e) {
      throw new DemoException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Returns whether every file could be read. One that could not does not stop the others. */
  boolean run() {
    long start = System.nanoTime();
    InputFiles files = new InputFiles(this);
    arguments.files.stream().takeWhile(name -> wantsMore()).forEachOrdered(files::visit);
    terminal.note(
        "%s in %s, %d ms"
            .formatted(
                Terminal.count(printer.printed(), "hit"),
                Terminal.count(linesRead, "line"),
                Duration.ofNanos(System.nanoTime() - start).toMillis()));
    return !failed;
  }

  @Override
  public void read(String name, InputStream content) throws IOException {
    LineReader lines = new LineReader(content, arguments.encoding);
    if (lines.isBinary()) {
      passOver(name, "a binary file; convert it to text, or give --encoding to search it as it is");
      return;
    }
    LineSearch search = newSearch((number, text) -> printer.print(name, number, text));
    try {
      for (String line = lines.next(); line != null && wantsMore(); line = lines.next()) {
        search.add(lines.lineNumber(), line);
        if (++linesRead % LINES_BETWEEN_PROGRESS == 0) {
          terminal.progress("Searching: " + Terminal.count(linesRead, "line"));
        }
      }
    } finally {
      search.finish();
    }
    if (lines.firstGuessedLine() > 0) {
      terminal.note(
          "demo: %s:%d is not UTF-8 and was read as Windows-1252; --encoding names another"
              .formatted(name, lines.firstGuessedLine()));
    }
  }

  private LineSearch newSearch(LineSearch.Hits hits) {
    if (arguments.phrase) {
      return new PhraseSearch(regexp, hits);
    }
    return (number, line) -> {
      if (regexp.matches(line)) {
        hits.add(number, line);
      }
    };
  }

  @Override
  public void passOver(String name, String reason) {
    terminal.note("demo: passed over " + name + ", " + reason);
  }

  @Override
  public void fail(String name, IOException cause) {
    failed = true;
    String reason = cause.getMessage();
    if (cause instanceof EOFException) {
      reason = "it is a gzip file that ends too soon";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    terminal.note("demo: cannot read " + name + ": " + reason);
  }

  @Override
  public boolean wantsMore() {
    return !printer.isOutputClosed();
  }
}
