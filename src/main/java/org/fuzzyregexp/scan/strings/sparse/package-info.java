/**
 * The sparse case of Cole and Hariharan (section 4): aperiodic parts of the pattern, called breaks,
 * vote for the ends to verify.
 */
package org.fuzzyregexp.scan.strings.sparse;
