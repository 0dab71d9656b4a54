/**
 * A tree to an automaton with no cycle of empty moves, priced by a cost model. All of it is
 * immutable.
 */
package org.fuzzyregexp.automaton;
