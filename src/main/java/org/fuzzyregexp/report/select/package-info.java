/** Grades the matches of a text and picks those to show. */
package org.fuzzyregexp.report.select;
