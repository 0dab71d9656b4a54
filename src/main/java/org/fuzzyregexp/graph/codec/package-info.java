/** The bytes in which an index keeps a graph. */
package org.fuzzyregexp.graph.codec;
