/** Myers's bit vectors, whose speed hardly depends on the number of edits, for symbols in a row. */
package org.fuzzyregexp.scan.chain;
