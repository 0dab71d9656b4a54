/**
 * Finds where matches end in a graph, and the walks that lead there. A <em>row</em> holds the costs
 * of one state of the pattern at all positions.
 */
package org.fuzzyregexp.graph.search;
