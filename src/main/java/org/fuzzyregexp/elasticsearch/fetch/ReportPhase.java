package org.fuzzyregexp.elasticsearch.fetch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.dsl.ReportFormat;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.jspecify.annotations.Nullable;

/** Adds {@code fields._fuzzy_regexp} to each hit: an entry for each clause and matching value. */
public final class ReportPhase implements FetchSubPhase {
  private static final String FIELD = "_fuzzy_regexp";

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (context.getSearchExt(ReportExt.NAME) == null) {
      return null;
    }
    List<Clause> clauses = Clause.findIn(context.parsedQuery().query());
    return clauses.isEmpty() ? null : new Processor(context, clauses);
  }

  private static final class Processor extends HitProcessor {
    private final List<Clause> clauses;

    Processor(FetchContext context, List<Clause> clauses) {
      super(context);
      this.clauses = clauses;
    }

    @Override
    protected void addTo(HitContext hit) throws IOException {
      List<Object> entries = new ArrayList<>();
      for (Clause clause : clauses) {
        for (Map<String, Object> found : entriesOf(clause, hit)) {
          Map<String, Object> entry = new LinkedHashMap<>();
          entry.put("field", clause.field());
          if (clause.name() != null) {
            entry.put("query_name", clause.name());
          }
          entry.putAll(found);
          entries.add(entry);
        }
      }
      if (!entries.isEmpty()) {
        hit.hit().addDocumentFields(Map.of(FIELD, new DocumentField(FIELD, entries)), Map.of());
      }
    }

    private List<Map<String, Object>> entriesOf(Clause clause, HitContext hit) throws IOException {
      if (clause.fieldType() instanceof ReportingField own) {
        return own.entries(clause, hit.readerContext(), hit.docId(), response);
      }
      List<Map<String, Object>> entries = new ArrayList<>();
      List<String> values = clause.values(hit.readerContext(), hit.docId());
      int[] windows = clause.windows(hit.readerContext(), hit.docId(), values, scratch);
      for (int value = 0; value < values.size(); value++) {
        String text = values.get(value);
        for (PatternReport found :
            session(clause, clause.report()).reports(text, text.length(), windows)) {
          Map<String, Object> entry = new LinkedHashMap<>();
          entry.put("value_index", value);
          entry.putAll(ReportFormat.pattern(clause.regexp(), found.pattern()));
          entry.putAll(ReportFormat.report(found.report(), clause.report(), response));
          entries.add(entry);
        }
      }
      return entries;
    }
  }
}
