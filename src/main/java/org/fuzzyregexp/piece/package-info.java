/**
 * The pieces of a pattern that every match keeps some of, what it costs to lack one, and how far a
 * match can reach from one. Filters of all kinds are made from these.
 */
package org.fuzzyregexp.piece;
