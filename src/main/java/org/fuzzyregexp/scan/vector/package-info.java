/**
 * A screen that passes over text with vector instructions, for patterns that must read all of it.
 *
 * <p>The text is cut into overlapping <em>tiles</em> of 64 bytes, and each tile is turned into
 * eight words, one for each bit of a byte. Wu and Manber's recurrence then runs with a bit for each
 * position of the text, where they have one for each position of the pattern. No tile depends on
 * another, so a processor takes as many at a time as its vectors hold.
 */
package org.fuzzyregexp.scan.vector;
