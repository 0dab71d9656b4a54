package org.fuzzyregexp.elasticsearch.highlight;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.snippet.MarkStyle;
import org.fuzzyregexp.snippet.MarkWriter;
import org.fuzzyregexp.snippet.MarkupLayout;
import org.fuzzyregexp.snippet.TaggedSpan;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code "type": "fuzzy_regexp"} known to the server. The snippets come from {@link
 * MarkPhase}, which runs just after it, because the server calls no highlighter for a plugin's
 * field type when the request names fields with a wildcard.
 */
public final class FuzzyRegexpHighlighter implements Highlighter {
  /** The highlighter's {@code type}. */
  public static final String NAME = "fuzzy_regexp";

  static boolean isNamedBy(FieldOptions options) {
    return NAME.equals(options.highlighterType());
  }

  /** All of a text with the marks that this highlighter makes by default. */
  public static String markWhole(
      String text,
      FuzzyRegexp regexp,
      List<PatternReport> reports,
      ReportOptions options,
      Meter meter) {
    List<TaggedSpan> marks = new ArrayList<>();
    for (PatternReport found : reports) {
      FuzzyRegexp single = regexp.single(found.pattern());
      marks.addAll(MarkStyle.DEFAULT.marks(single, found.report(), options.mark(), meter));
    }
    MarkupLayout markup =
        regexp.ignore().contains(Ignore.MARKUP) ? MarkupLayout.of(text, meter) : MarkupLayout.NONE;
    return new MarkWriter(text, markup, marks, UnaryOperator.identity(), meter)
        .write(0, text.length());
  }

  @Override
  public boolean canHighlight(MappedFieldType type) {
    return true;
  }

  @Override
  public @Nullable HighlightField highlight(FieldHighlightContext context) {
    return null;
  }
}
