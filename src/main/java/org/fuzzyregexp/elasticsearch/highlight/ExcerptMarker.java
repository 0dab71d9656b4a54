package org.fuzzyregexp.elasticsearch.highlight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.elasticsearch.fetch.HitProcessor;
import org.fuzzyregexp.elasticsearch.fetch.ReportingField;
import org.fuzzyregexp.elasticsearch.fetch.ReportingField.Excerpt;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.snippet.MarkWriter;
import org.fuzzyregexp.snippet.TaggedSpan;

/** Marks the excerpts of a field that has no text order, such as a graph; the cheapest first. */
final class ExcerptMarker implements FieldMarker {
  private record Found(FuzzyRegexp regexp, Excerpt excerpt, ReportOptions.Mark what) {}

  private final ReportingField field;
  private final List<Clause> clauses;
  private final HighlightSettings settings;

  ExcerptMarker(ReportingField field, List<Clause> clauses, HighlightSettings settings) {
    this.field = field;
    this.clauses = clauses;
    this.settings = settings;
  }

  @Override
  public List<String> snippets(HitContext hit, List<String> builtIn, HitProcessor fetch)
      throws IOException {
    List<Found> all = new ArrayList<>();
    for (Clause clause : clauses) {
      ReportOptions options = settings.reportOptions(clause);
      for (Excerpt excerpt :
          field.excerpts(clause, options, hit.readerContext(), hit.docId(), fetch.scratch)) {
        all.add(new Found(clause.regexp().single(excerpt.pattern()), excerpt, options.mark()));
      }
    }
    all.sort(Comparator.comparingDouble(found -> found.excerpt().match().cost()));
    // Different paths can spell the same snippet.
    Set<String> snippets = new LinkedHashSet<>();
    for (int i = 0; i < all.size() && snippets.size() < settings.shape.count(); i++) {
      Found found = all.get(i);
      Excerpt excerpt = found.excerpt();
      Report report =
          new Report(excerpt.match().cost(), List.of(excerpt.match()), List.of(), false);
      List<TaggedSpan> marks =
          settings.style.marks(found.regexp(), report, found.what(), fetch.scratch);
      snippets.add(
          new MarkWriter(excerpt.text(), marks, settings.encoder, fetch.response)
              .write(0, excerpt.text().length()));
    }
    return snippets.isEmpty() ? builtIn : List.copyOf(snippets);
  }
}
