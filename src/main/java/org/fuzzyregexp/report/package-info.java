/**
 * The public form of a report, and the options that steer it. The packages below make one after
 * Myers, Oliva and Guimarães, "Reporting Exact and Approximate Regular Expression Matches" (1998),
 * which their comments call the paper.
 */
package org.fuzzyregexp.report;
