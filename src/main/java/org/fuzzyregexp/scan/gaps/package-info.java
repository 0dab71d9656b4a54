/**
 * Engines for cost models in which a run of inserts or of deletes is priced by its length.
 *
 * <p>They follow Knight and Myers, "Approximate Regular Expression Pattern Matching with Concave
 * Gap Penalties"; section numbers in this package refer to that paper. Its deletions are our
 * inserts (gaps in the text) and its insertions our deletes (gaps in the pattern). {@code
 * GapScanner} fills one column of costs for each text symbol, and leaves the two kinds of gap to an
 * {@code InsertRuns} and a {@code DeleteRuns}, which {@link org.fuzzyregexp.scan.gaps.GapEngines}
 * picks.
 */
package org.fuzzyregexp.scan.gaps;
