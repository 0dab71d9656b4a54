/** The fast engine: a deterministic automaton over bytes, built from columns as the text asks. */
package org.fuzzyregexp.scan.lazy;
