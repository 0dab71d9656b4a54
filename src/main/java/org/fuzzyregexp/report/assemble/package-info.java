/** Puts the report on a text together from its picks, their alignments and its coverage. */
package org.fuzzyregexp.report.assemble;
