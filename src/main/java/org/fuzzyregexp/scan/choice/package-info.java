/** The one place that picks an engine. */
package org.fuzzyregexp.scan.choice;
