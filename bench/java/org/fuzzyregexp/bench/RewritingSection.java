package org.fuzzyregexp.bench;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.rewrite.Utf8Rewriter;
import org.fuzzyregexp.text.Utf8;

/** How fast {@code ignore} rewrites pages, which it does for each one that is indexed. */
public final class RewritingSection {
  private static final int PAGE_BYTES = 4 << 10;
  private static final int PAGES = 500;

  private RewritingSection() {}

  public static void main(String[] args) {
    Table table =
        new Table(
            "Rewriting pages of 4 KB, MB a second", "Text", "The default list", "With markup");
    measure(table, "English, in lines (GCIDE)", Corpus.joined(Corpus.gcide(), PAGE_BYTES));
    measure(table, "European languages (Europarl)", Corpus.joined(Corpus.europarl(), PAGE_BYTES));
    measure(table, "Han and kana, one sentence repeated", repeated("この安全装置は必ず点検してください。\n"));
    measure(
        table,
        "Arabic with every vowel, likewise",
        repeated("ذَهَبَ الْوَلَدُ إِلَى الْمَدْرَسَةِ. "));
  }

  private static List<String> repeated(String sentence) {
    return Collections.nCopies(PAGES, sentence.repeat(PAGE_BYTES / Utf8.encodedLength(sentence)));
  }

  private static void measure(Table table, String name, List<String> texts) {
    List<byte[]> pages = texts.stream().limit(PAGES).map(Utf8::encode).toList();
    table.row(
        name, speed(Rewriter.DEFAULT, pages), speed(Rewriter.of(List.of(Ignore.values())), pages));
  }

  private static double speed(Rewriter rewriter, List<byte[]> pages) {
    Utf8Rewriter reused = rewriter.newUtf8Rewriter(Meter.unlimited());
    double millis =
        Timing.cpuMillis(
            Duration.ofSeconds(1),
            () -> pages.stream().filter(page -> reused.rewrite(page, 0, page.length)).count());
    return pages.stream().mapToLong(page -> page.length).sum() / millis / 1000;
  }
}
