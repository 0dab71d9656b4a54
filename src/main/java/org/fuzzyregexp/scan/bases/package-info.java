/** A screen for DNA primers that may have mismatches, and no other edits. */
package org.fuzzyregexp.scan.bases;
