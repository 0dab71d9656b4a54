/** Checks the three forms in which users give a graph, and encodes them. */
package org.fuzzyregexp.graph.input;
