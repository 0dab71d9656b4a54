/** Engines that step one column of the alignment table for each text symbol. */
package org.fuzzyregexp.scan.column;
