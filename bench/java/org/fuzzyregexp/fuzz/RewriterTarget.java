package org.fuzzyregexp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.NaiveRewrite;
import org.fuzzyregexp.rewrite.NaiveRewrite.Traced;
import org.fuzzyregexp.rewrite.RandomTexts;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.rewrite.RewrittenText;
import org.fuzzyregexp.rewrite.Utf8Rewriter;
import org.fuzzyregexp.text.Utf8;

/**
 * An input is a byte whose low bits choose what to ignore, and a text. The text must come out the
 * same from a string and from bytes, with offsets that lead back in order. Unless markup is
 * ignored, of which the naive rewrite knows only a little, it must equal that.
 */
public final class RewriterTarget {
  private static final int ALL_KINDS = 31;

  private RewriterTarget() {}

  static List<String> seeds() {
    Random random = new Random(1);
    List<String> seeds = new ArrayList<>();
    for (int i = 0; i < 128; i++) {
      seeds.add((char) ('@' + (i & ALL_KINDS)) + RandomTexts.text(random, 16));
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length == 0) {
      return;
    }
    Rewriter rewriter = Rewriter.ofMask(data[0] & ALL_KINDS);
    String text = new String(data, 1, data.length - 1, UTF_8);
    AtomicLong held = new AtomicLong();
    Meter meter = new Meter(() -> {}, held::addAndGet);
    try (RewrittenText rewritten = rewriter.withOffsets(text, meter);
        Utf8Rewriter ofBytes = rewriter.newUtf8Rewriter(meter)) {
      List<Traced> symbols = trace(rewritten);
      if (!rewriter.ignores(Ignore.MARKUP)) {
        check("the naive rewrite", new NaiveRewrite(text, rewriter.kinds()).symbols(), symbols);
      }
      // What lies around a value must not join on to it.
      byte[] bytes = Utf8.encode("e" + text + "\u0301>");
      ofBytes.rewrite(bytes, 1, 1 + Utf8.encodedLength(text));
      String decoded = Utf8.decode(ofBytes.bytes(), ofBytes.start(), ofBytes.end());
      check("the bytes", rewritten.text(), decoded);
    }
    check("the bytes still reserved", 0L, held.get());
  }

  /** Each symbol with its origin, which must be whole symbols that lie no earlier than the last. */
  private static List<Traced> trace(RewrittenText rewritten) {
    String original = rewritten.original();
    List<Traced> symbols = new ArrayList<>();
    Traced last = new Traced(0, 0, 0);
    int at = 0;
    for (int symbol : rewritten.text().codePoints().toArray()) {
      int start = rewritten.startOf(at);
      at += Character.charCount(symbol);
      Traced next = new Traced(symbol, start, rewritten.endOf(at));
      if (start < last.start()
          || next.end() < last.end()
          || start >= next.end()
          || Character.isLowSurrogate(original.charAt(start))
          || Character.isHighSurrogate(original.charAt(next.end() - 1))) {
        throw new AssertionError(next + " follows " + last);
      }
      symbols.add(next);
      last = next;
    }
    return symbols;
  }

  private static void check(String what, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": expected " + expected + ", but got " + actual);
    }
  }
}
