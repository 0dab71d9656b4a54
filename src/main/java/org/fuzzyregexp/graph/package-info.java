/**
 * Text with branches and cycles: its three input forms, its encoding, and the search along all its
 * walks at once, after Navarro's "Improved approximate pattern matching on hypertext".
 */
package org.fuzzyregexp.graph;
