/**
 * Searches for many programs at once: the patterns of a list, or the branches of a long
 * alternation. One pass over the text finds the pieces of all of them, and each program's own
 * engine runs only around its pieces.
 */
package org.fuzzyregexp.scan.lists;
