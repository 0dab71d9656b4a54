/**
 * A plain string and a block of text in the same small numbers, and the arithmetic on them that
 * every search of a block needs.
 */
package org.fuzzyregexp.scan.strings.block;
