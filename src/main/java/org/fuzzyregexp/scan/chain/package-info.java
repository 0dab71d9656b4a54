/** Engines and screens for symbols in a row, whose speed hardly depends on the number of edits. */
package org.fuzzyregexp.scan.chain;
