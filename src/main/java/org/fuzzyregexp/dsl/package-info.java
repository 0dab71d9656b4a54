/** The JSON shapes of costs, report options and reports, as plain maps and lists. */
package org.fuzzyregexp.dsl;
