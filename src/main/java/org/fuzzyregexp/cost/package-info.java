/** What each step of an alignment costs, and how much a match may cost in all. */
package org.fuzzyregexp.cost;
