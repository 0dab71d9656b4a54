package org.fuzzyregexp.scan.strings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.bench.Peers;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.scan.strings.LongTexts.Best;

/**
 * Long strings with 5 edits in 10 MB of text, beside edlib. Our time includes the engine's setup.
 */
public final class LongStringsSection {
  private static final int TEXT_LENGTH = 10_000_000;
  private static final int EDITS = 5;
  private static final int[] LENGTHS = {1000, 10_000, 100_000};

  /** On periodic text edlib fills the whole table, so it gets only this much of it. */
  private static final int PERIODIC_LENGTH_FOR_EDLIB = 1_000_000;

  private final Path edlib = Peers.compile("edlib", "-ledlib");
  private final List<Runnable> verdicts = new ArrayList<>();
  private final Table table =
      new Table(
          "Nanoseconds for each symbol of text",
          "Text",
          "m",
          "Engine",
          "Ours",
          "edlib",
          "Times faster");

  private LongStringsSection() {}

  public static void main(String[] args) throws IOException {
    LongStringsSection section = new LongStringsSection();
    Map<String, String> texts = texts();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      section.measure(text.getKey(), text.getValue(), text.getKey().startsWith("period"));
    }
    section.verdicts.forEach(Runnable::run);
    Table compiling =
        new Table("Parsing and compiling, which the times above leave out", "m", "ms");
    for (int length : LENGTHS) {
      String pattern = LongTexts.passage(texts.get("prose"), length, EDITS);
      compiling.row(length, Timing.millis(() -> LongTexts.compile(pattern, EDITS)));
    }
  }

  private static Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("prose", LongTexts.prose(TEXT_LENGTH));
    texts.put("DNA", LongTexts.dna(TEXT_LENGTH));
    for (int period : new int[] {1, 7, 171}) {
      texts.put("period " + period, LongTexts.periodic(TEXT_LENGTH, period));
    }
    String flawed = LongTexts.edited(LongTexts.periodic(TEXT_LENGTH, 7), TEXT_LENGTH / 20_000);
    texts.put("period 7, an edit in 20,000", flawed);
    return texts;
  }

  /** The same scans, with the pattern compiled through the public API each time. */
  public static Map<String, Supplier<?>> publicRows() {
    Map<String, Supplier<?>> rows = new LinkedHashMap<>();
    texts()
        .forEach(
            (name, text) -> {
              Stretch stretch = Stretch.of(text);
              for (int length : LENGTHS) {
                FuzzyRegexp.Builder builder =
                    FuzzyRegexp.builder(LongTexts.passage(text, length, EDITS))
                        .literal(true)
                        .fuzziness(EDITS);
                rows.put(
                    "string of %s symbols, %s".formatted(Table.format(length), name),
                    () -> LongTexts.scan(builder.compile().engine(), stretch).toString());
              }
            });
    return rows;
  }

  private void measure(String name, String text, boolean periodic) throws IOException {
    Stretch stretch = Stretch.of(text);
    String peerText = periodic ? text.substring(0, PERIODIC_LENGTH_FOR_EDLIB) : text;
    Path textFile = Files.writeString(Peers.scratch("long-text"), peerText);
    List<Double> times = new ArrayList<>();
    List<Double> gains = new ArrayList<>();
    for (int length : LENGTHS) {
      String pattern = LongTexts.passage(text, length, EDITS);
      Program program = LongTexts.compile(pattern, EDITS);
      double millis = Timing.millis(() -> LongTexts.scan(Strategy.choose(program), stretch));
      Path patternFile = Files.writeString(Peers.scratch("long-pattern"), pattern);
      String[] peer =
          Peers.run(edlib.toString(), textFile.toString(), patternFile.toString(), "" + EDITS)
              .split(" ", -1);
      Engine engine = Strategy.choose(program);
      Best ours = LongTexts.scan(engine, Stretch.of(peerText));
      Best theirs = new Best(Integer.parseInt(peer[1]), Integer.parseInt(peer[2]));
      if (!ours.equals(theirs)) {
        throw new IllegalStateException("On " + name + " we find " + ours + ", edlib " + theirs);
      }
      double nanos = millis * 1e6 / text.length();
      double peerNanos = Double.parseDouble(peer[0]) * 1e6 / peerText.length();
      table.row(name, length, engine.name(), nanos, peerNanos, peerNanos / nanos);
      times.add(nanos);
      gains.add(peerNanos / nanos);
    }
    double growth = times.get(times.size() - 1) / times.get(0);
    double leastGain = gains.stream().min(Double::compare).orElseThrow();
    verdicts.add(() -> Table.atMost(name + ": time at m = 100,000 over m = 1,000", growth, 2));
    verdicts.add(() -> Table.atLeast(name + ": times edlib's speed", leastGain, periodic ? 10 : 2));
  }
}
