/**
 * Decides what to show for a text that matches: which matches, with their edits, groups and
 * coverage. It follows Myers, Oliva and Guimarães, "Reporting Exact and Approximate Regular
 * Expression Matches" (1998), called the paper here.
 */
package org.fuzzyregexp.report;
