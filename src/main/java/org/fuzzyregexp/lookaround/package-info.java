/**
 * Whether a lookaround holds at a position. One that looks further than the next symbol is worked
 * out only when a path of an exact engine or of a report arrives at it, and nothing is tabulated
 * for combinations of conditions.
 */
package org.fuzzyregexp.lookaround;
