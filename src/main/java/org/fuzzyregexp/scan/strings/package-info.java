/**
 * Engines for a pattern that is one plain string: Myers's bit vectors, and for long strings the
 * algorithms of Cole and Hariharan, "Approximate string matching: a simpler faster algorithm", to
 * whose sections the comments refer. {@link org.fuzzyregexp.scan.strings.StringEngines} chooses.
 *
 * <p>A sieve skips most of the text, and the rest is decoded block by block. Below that, positions
 * count symbols, an <em>end</em> is the position after a match, m is the length of the pattern, n
 * that of a block, and k the most edits that a match can have.
 */
package org.fuzzyregexp.scan.strings;
