/**
 * Whether a lookaround holds at a position. It is worked out only when a path of an exact engine or
 * of a report arrives at it, so nothing is tabulated for combinations of conditions.
 */
package org.fuzzyregexp.lookaround;
