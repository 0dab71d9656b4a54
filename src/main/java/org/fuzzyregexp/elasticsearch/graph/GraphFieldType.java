package org.fuzzyregexp.elasticsearch.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.GraphSession;
import org.fuzzyregexp.dsl.ReportFormat;
import org.fuzzyregexp.elasticsearch.fetch.ReportingField;
import org.fuzzyregexp.elasticsearch.highlight.FuzzyRegexpHighlighter;
import org.fuzzyregexp.elasticsearch.mapping.PatternFieldType;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.fuzzyregexp.elasticsearch.query.FullScans;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.elasticsearch.query.SearchableByPattern;
import org.fuzzyregexp.graph.report.GraphMatch;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.report.GraphReporter;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.graph.FuzzyGraphQuery;
import org.fuzzyregexp.lucene.graph.StoredGraphs;
import org.fuzzyregexp.report.ReportOptions;
import org.jspecify.annotations.Nullable;

/** What a search can do with a {@code fuzzy_graph} field: query it, report on it and mark it. */
final class GraphFieldType extends PatternFieldType implements SearchableByPattern, ReportingField {
  /** A small map with boxed numbers, and its copy in the serialised response. */
  private static final long STEP_BYTES = 512;

  GraphFieldType(String name, Map<String, String> meta) {
    super(name, meta);
  }

  @Override
  public String typeName() {
    return FuzzyGraphFieldMapper.CONTENT_TYPE;
  }

  @Override
  public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
    return SourceValueFetcher.identity(name(), context, format);
  }

  /** The server's own would take the source's object for text. */
  @Override
  public String getDefaultHighlighter() {
    return FuzzyRegexpHighlighter.NAME;
  }

  @Override
  public Query patternQuery(
      FuzzyRegexp regexp, QueryOptions options, SearchExecutionContext context) {
    GraphReporter.check(options.report());
    FullScans fullScans = new FullScans(name(), options, context);
    FuzzyGraphQuery query =
        new FuzzyGraphQuery(
            name(), regexp, fullScans.areForbidden(), NodeServices.get().meters(context));
    fullScans.checkFilters(query);
    return query;
  }

  @Override
  public List<Map<String, Object>> entries(
      Clause clause, LeafReaderContext segment, int doc, Meter meter) throws IOException {
    List<Map<String, Object>> entries = new ArrayList<>();
    ReportConsumer addEntry =
        (report, valueIndex, pattern) -> {
          Map<String, Object> entry = new LinkedHashMap<>();
          entry.put("value_index", valueIndex);
          entry.putAll(ReportFormat.pattern(clause.regexp(), pattern));
          entry.put("cost", ReportFormat.cost(report.cost()));
          entry.put(
              "matches", report.matches().stream().map(match -> format(match, meter)).toList());
          entries.add(entry);
        };
    reportOnValues(clause, clause.report(), segment, doc, meter, addEntry);
    return entries;
  }

  @Override
  public List<Excerpt> excerpts(
      Clause clause, ReportOptions options, LeafReaderContext segment, int doc, Meter meter)
      throws IOException {
    List<Excerpt> excerpts = new ArrayList<>();
    ReportConsumer addExcerpts =
        (report, valueIndex, pattern) -> {
          for (GraphMatch match : report.matches()) {
            Excerpt excerpt = new Excerpt(pattern, match.pathText(), match.matchInPathText());
            meter.reserve(2L * Character.BYTES * excerpt.text().length());
            excerpts.add(excerpt);
          }
        };
    // Tags for coverage may be meant for other fields of the same request.
    reportOnValues(
        clause, options.toBuilder().coverage(false).build(), segment, doc, meter, addExcerpts);
    excerpts.sort(Comparator.comparingDouble(excerpt -> excerpt.match().cost()));
    return excerpts;
  }

  private interface ReportConsumer {
    void accept(GraphReport report, int valueIndex, int pattern);
  }

  /** Passes on a report for each value of a hit and each pattern that match. It keeps no memory. */
  private void reportOnValues(
      Clause clause,
      ReportOptions options,
      LeafReaderContext segment,
      int doc,
      Meter meter,
      ReportConsumer consumer)
      throws IOException {
    try (Allowance forHit = new Allowance(meter);
        Allowance forDocument = new Allowance(forHit.meter());
        Allowance forValue = new Allowance(forHit.meter())) {
      GraphSession session = new GraphSession(clause.regexp(), forHit.meter());
      int valueIndex = 0;
      for (int holder : clause.documents(segment, doc)) {
        try (Meter reading = forDocument.meter()) {
          StoredGraphs graphs = StoredGraphs.of(segment.reader(), name(), holder, reading);
          for (; graphs.hasNext(); valueIndex++) {
            try (Meter decoding = forValue.meter()) {
              for (Map.Entry<Integer, GraphReport> found :
                  session.reports(graphs.next(decoding), options).entrySet()) {
                consumer.accept(found.getValue(), valueIndex, found.getKey());
              }
            }
          }
        }
      }
    }
  }

  /** A match along a walk has a path in place of offsets, and no grade. */
  private static Map<String, Object> format(GraphMatch match, Meter meter) {
    Map<String, Object> fields = ReportFormat.match(match.match(), meter);
    fields.keySet().removeAll(List.of("start", "end", "essential"));
    List<Object> path = new ArrayList<>();
    for (GraphMatch.NodeSpan step : match.path()) {
      meter.reserve(STEP_BYTES + 2L * Character.BYTES * step.node().length());
      meter.spend(STEP_BYTES);
      Map<String, Object> place = new LinkedHashMap<>();
      place.put("node", step.node());
      place.put("start", step.start());
      place.put("end", step.end());
      path.add(place);
    }
    fields.put("path", path);
    return fields;
  }
}
