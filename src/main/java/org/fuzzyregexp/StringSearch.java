package org.fuzzyregexp;

import java.util.function.Function;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.rewrite.Utf8Rewriter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/** Runs an engine over Java strings, after the rewriter. Safe to share between threads. */
final class StringSearch {
  private final Engine engine;
  private final Rewriter rewriter;
  private final Spare<Scanner> scanners = new Spare<>();

  StringSearch(Engine engine, Rewriter rewriter) {
    this.engine = engine;
    this.rewriter = rewriter;
  }

  boolean matches(String text) {
    return withScanner(scanner -> scanner.matches(rewritten(text)));
  }

  /** The cost of the cheapest match, or {@link Costs#NEVER} if there is none. */
  double lowestCost(String text) {
    return withScanner(scanner -> scanner.lowestCost(rewritten(text)));
  }

  private Stretch rewritten(String text) {
    byte[] bytes = Utf8.encode(text);
    Utf8Rewriter utf8 = rewriter.newUtf8Rewriter(Meter.unlimited());
    utf8.rewrite(bytes, 0, bytes.length);
    return new Stretch().value(utf8.bytes(), utf8.start(), utf8.end());
  }

  private <T> T withScanner(Function<Scanner, T> work) {
    return scanners.use(any -> true, () -> engine.newScanner(Meter.unlimited()), work);
  }
}
