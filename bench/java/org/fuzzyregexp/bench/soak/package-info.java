/** The soak: a small node under a mixed load, with every answer checked. */
package org.fuzzyregexp.bench.soak;
