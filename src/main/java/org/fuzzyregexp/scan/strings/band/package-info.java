/**
 * Finds the exact cost at given ends from the band of diagonals around them (sections 5 and 10 of
 * Cole and Hariharan).
 */
package org.fuzzyregexp.scan.strings.band;
