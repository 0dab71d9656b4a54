/**
 * Walks the edit graph of a pattern and a text, and lets a tracker keep notes on its cheapest
 * paths. A <em>column</em> holds the states that paths reach at one offset of the text.
 */
package org.fuzzyregexp.report.sweep;
