package org.fuzzyregexp.elasticsearch.fetch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;

/** A field type whose values are not plain text, and which therefore makes its own reports. */
public interface ReportingField {
  /**
   * A text to show whole as one snippet.
   *
   * @param pattern which of the clause's patterns has the match
   * @param match what to mark, with offsets into {@code text}
   */
  record Excerpt(int pattern, String text, Match match) {}

  /**
   * An entry for each matching value of a hit, with {@code value_index}, {@code cost} and {@code
   * matches}; see {@link ReportFormat}.
   */
  List<Map<String, Object>> entries(Clause clause, LeafReaderContext segment, int doc, Meter meter)
      throws IOException;

  /** What to highlight in a hit, best first. The options are the clause's, after any overrides. */
  List<Excerpt> excerpts(
      Clause clause, ReportOptions options, LeafReaderContext segment, int doc, Meter meter)
      throws IOException;
}
