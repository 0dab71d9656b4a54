/** What to show for a graph that matches: each match with its path, edits and groups. */
package org.fuzzyregexp.graph.report;
