/**
 * Text with branches and cycles, as it is held in memory. The packages below read it, store it and
 * search along all its walks at once, after Navarro's "Improved approximate pattern matching on
 * hypertext", which their comments call the paper.
 */
package org.fuzzyregexp.graph;
