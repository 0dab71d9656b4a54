/**
 * Lays a graph out as one array of positions, with the links between them and what anchors see at
 * each.
 */
package org.fuzzyregexp.graph.layout;
