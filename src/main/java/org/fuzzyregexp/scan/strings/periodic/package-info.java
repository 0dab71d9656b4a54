/**
 * The periodic cases of Cole and Hariharan (sections 6 to 8), for a string with too few breaks to
 * vote.
 */
package org.fuzzyregexp.scan.strings.periodic;
