package org.fuzzyregexp.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.ReportSession;
import org.fuzzyregexp.elasticsearch.highlight.FuzzyRegexpHighlighter;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;

/** A query's keys, and what the library finds for them in each text, with no index. */
final class CheckedQuery {
  final QueryKind kind;
  final Map<String, Object> keys;

  private final List<String> texts;
  private final QueryOptions options;
  private final FuzzyRegexp regexp;
  private final Map<Integer, List<PatternReport>> reportsById = new HashMap<>();

  CheckedQuery(List<String> texts, QueryKind kind, Map<String, Object> keys) {
    this.texts = texts;
    this.kind = kind;
    this.keys = keys;
    options = QueryOptions.parse(kind, keys);
    regexp = options.compile(Meter.unlimited());
    ReportSession session = regexp.newSession(options.report(), Meter.unlimited());
    for (int id = 0; id < texts.size(); id++) {
      List<PatternReport> reports = session.reports(texts.get(id));
      if (!reports.isEmpty()) {
        reportsById.put(id, reports);
      }
    }
    if (reportsById.isEmpty()) {
      throw new IllegalStateException(keys + " matches nothing, so it would check little");
    }
  }

  Map<String, Object> on(String field) {
    return Map.of(kind.queryName(), Map.of(field, keys));
  }

  List<Integer> hits() {
    return List.copyOf(reportsById.keySet());
  }

  int anyHit(Random random) {
    return hits().get(random.nextInt(reportsById.size()));
  }

  /** The document's score, or NaN if it is no hit. */
  double score(int id) {
    return reportsById.getOrDefault(id, List.of()).stream()
        .mapToDouble(found -> 1 / (1 + found.report().cost()))
        .max()
        .orElse(Double.NaN);
  }

  /** The matches in a hit, pattern by pattern. */
  List<Match> matches(int id) {
    return reportsById.get(id).stream()
        .flatMap(found -> found.report().matches().stream())
        .toList();
  }

  /** Whether the entries of a report have exactly this hit's matches. */
  boolean isReported(int id, Iterable<JsonNode> entries) {
    List<List<Integer>> spans = new ArrayList<>();
    for (JsonNode entry : entries) {
      entry
          .path("matches")
          .forEach(each -> spans.add(List.of(each.get("start").asInt(), each.get("end").asInt())));
    }
    return spans.equals(
        matches(id).stream().map(match -> List.of(match.start(), match.end())).toList());
  }

  /** The whole text of a hit, with its marks. */
  String marked(int id) {
    return FuzzyRegexpHighlighter.markWhole(
        texts.get(id), regexp, reportsById.get(id), options.report(), Meter.unlimited());
  }
}
