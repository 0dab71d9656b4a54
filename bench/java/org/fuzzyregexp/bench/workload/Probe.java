package org.fuzzyregexp.bench.workload;

import static org.fuzzyregexp.bench.workload.Text.DNA;
import static org.fuzzyregexp.bench.workload.Text.LOGS;
import static org.fuzzyregexp.bench.workload.Text.PROSE;

import java.util.List;
import java.util.Map;

/** One row of the benchmark: a pattern, in syntax that all the tools share, and its budget. */
record Probe(Text text, String pattern, int edits) {
  /** The first eight are the workload that the targets refer to; twenty harder ones follow. */
  static final List<Probe> ALL =
      List.of(
          new Probe(PROSE, "subsidiarity", 1),
          new Probe(PROSE, "human rights violations", 2),
          new Probe(PROSE, "(financial|economic) (crisis|perspective)", 2),
          new Probe(PROSE, "Directive [0-9]{2,4}/[0-9]+/EC", 2),
          new Probe(PROSE, "climate.{1,40}emissions", 2),
          new Probe(PROSE, "[A-Z][a-z]+ Committee on [A-Z][a-z]+", 2),
          new Probe(PROSE, "[A-C][0-9]-[0-9]{4}/[0-9]{4}", 1),
          new Probe(PROSE, "the free movement of goods, persons, services and capital", 6),
          // Case-insensitive
          new Probe(PROSE, "(?i)european central bank", 2),
          new Probe(PROSE, "(?i)shakespeare", 2),
          new Probe(PROSE, "(?i)menschenrechts(verletzung|lage)", 2),
          // Greek
          new Probe(PROSE, "Κοινοβούλιο", 1),
          new Probe(PROSE, "ανθρωπίνων δικαιωμάτων", 3),
          new Probe(PROSE, "(?i)ευρωπαϊκή (ένωση|επιτροπή)", 2),
          // Class-heavy
          new Probe(PROSE, "[0-9]{1,2} [A-Z][a-z]{2,8} (19|20)[0-9]{2}", 1),
          new Probe(PROSE, "[A-Z]{3}\\([0-9]{4}\\) ?[0-9]{3,4}", 1),
          new Probe(PROSE, "[a-z]{4,}ological [a-z]+s", 1),
          new Probe(PROSE, "[bcdfghklmnprstvwz]{9}", 1),
          // Short, with many edits
          new Probe(PROSE, "Kyoto", 2),
          new Probe(PROSE, "Lisbon", 2),
          new Probe(PROSE, "Maastricht", 4),
          // Logs
          new Probe(LOGS, "connection refused by 10\\.2\\.[0-9]+\\.[0-9]+", 2),
          new Probe(LOGS, "timed? out after [0-9]{4} ms", 1),
          new Probe(LOGS, "NullPointerExeption", 2),
          new Probe(LOGS, "(ERROR|WARN) .*user12[0-9]+ from", 1),
          // DNA
          new Probe(DNA, MadeUpText.PRIMER, 2),
          new Probe(DNA, "TTGACA[ACGT]{15,19}TATAAT", 1),
          new Probe(DNA, MadeUpText.READ, 8));

  private static final int WORKLOAD_SIZE = 8;
  private static final int LABEL_LENGTH = 60;
  private static final String IGNORE_CASE = "(?i)";

  boolean isInWorkload() {
    return ALL.indexOf(this) < WORKLOAD_SIZE;
  }

  boolean ignoresCase() {
    return pattern.startsWith(IGNORE_CASE);
  }

  /** The pattern for a tool that takes case-insensitivity as a flag. */
  String withoutFlags() {
    return ignoresCase() ? pattern.substring(IGNORE_CASE.length()) : pattern;
  }

  /** The options of our query. */
  Map<String, Object> options() {
    return Map.of("value", pattern, "fuzziness", edits);
  }

  /** The pattern as a table shows it. */
  String label() {
    return pattern.length() <= LABEL_LENGTH
        ? "`" + pattern + "`"
        : "`" + pattern.substring(0, 12) + "…` (" + pattern.length() + " symbols)";
  }
}
