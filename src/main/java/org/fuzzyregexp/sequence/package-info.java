/** Reads a pattern as DNA: IUPAC codes for its letters, and its reverse complement. */
package org.fuzzyregexp.sequence;
