package org.fuzzyregexp;

import org.fuzzyregexp.report.Report;

/**
 * What one pattern of a list found in a text.
 *
 * @param pattern its index in the list, from zero; zero too for a pattern that is not in a list
 */
public record PatternReport(int pattern, Report report) {}
