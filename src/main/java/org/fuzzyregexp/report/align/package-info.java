/** Works out the edits, groups and core of one picked match. */
package org.fuzzyregexp.report.align;
