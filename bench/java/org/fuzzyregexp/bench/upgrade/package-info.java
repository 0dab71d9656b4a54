/** A rolling upgrade from the first release, with every answer checked. */
package org.fuzzyregexp.bench.upgrade;
