package org.fuzzyregexp.elasticsearch.highlight;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.mapper.KeywordFieldMapper.KeywordFieldType;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.ReportSession;
import org.fuzzyregexp.elasticsearch.fetch.HitProcessor;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.fuzzyregexp.elasticsearch.values.HitValues;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.snippet.MarkedValues;
import org.fuzzyregexp.snippet.SnippetShape.Order;

/** Marks the clauses' matches in the values of a string field. */
final class TextMarker implements FieldMarker {
  private final String field;
  private final MappedFieldType type;
  private final HitValues source;
  private final List<Clause> clauses;
  private final List<ReportOptions> optionsOfClauses;
  private final HighlightSettings settings;
  private final IndexSettings index;

  TextMarker(
      String field,
      MappedFieldType type,
      HitValues source,
      List<Clause> clauses,
      HighlightSettings settings,
      IndexSettings index) {
    this.field = field;
    this.type = type;
    this.source = source;
    this.clauses = clauses;
    this.optionsOfClauses = clauses.stream().map(settings::reportOptions).toList();
    this.settings = settings;
    this.index = index;
  }

  @Override
  public List<String> snippets(HitContext hit, List<String> builtIn, HitProcessor fetch)
      throws IOException {
    List<String> values = source.values(hit.readerContext(), hit.docId());
    if (values.isEmpty()) {
      return builtIn;
    }
    MarkedValues marked = new MarkedValues(asDisplayed(values), settings.encoder, fetch.response);
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      ReportOptions options = optionsOfClauses.get(i);
      FuzzyRegexp regexp = clause.regexp();
      if (regexp.ignore().contains(Ignore.MARKUP)) {
        marked.ignoreMarkup();
      }
      ReportSession session = fetch.session(clause, options);
      // The index knows where a clause matches only in the field that the clause searches.
      int[] windows =
          source instanceof Clause own && own.concreteField().equals(clause.concreteField())
              ? clause.windows(hit.readerContext(), hit.docId(), values, fetch.scratch)
              : null;
      for (int value = 0; value < values.size(); value++) {
        String text = values.get(value);
        int length = settings.lengthToMark(field, text, index);
        for (PatternReport found : session.reports(text, length, windows)) {
          FuzzyRegexp single = regexp.single(found.pattern());
          Report report = found.report();
          marked.add(
              value, report, settings.style.marks(single, report, options.mark(), fetch.scratch));
        }
      }
    }
    if (!settings.standsAlone) {
      return marked.hasMarks() ? marked.mergeWith(builtIn, settings.tags, settings.shape) : builtIn;
    }
    List<String> snippets = marked.snippets(settings.shape);
    return snippets.isEmpty() && settings.noMatchSize > 0
        ? marked.beginning(settings.noMatchSize)
        : snippets;
  }

  /**
   * Kibana displays a keyword after its normalizer, and finds only snippets of that text. Offsets
   * carry over where the normalizer keeps the length, as lower-casing nearly always does.
   */
  private List<String> asDisplayed(List<String> values) {
    if (settings.shape.order() != Order.FOR_KIBANA
        || !(type instanceof KeywordFieldType keyword && keyword.hasNormalizer())) {
      return values;
    }
    Analyzer normalizer = type.getTextSearchInfo().searchQuoteAnalyzer();
    return values.stream()
        .map(
            value -> {
              String normal = normalizer.normalize(type.name(), value).utf8ToString();
              return normal.length() == value.length() ? normal : value;
            })
        .toList();
  }
}
