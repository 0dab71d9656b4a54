/**
 * The terms of the index format: which n-grams a text has, how they are written, and the marker
 * that records the format's version. All of it is frozen; docs/index-format.md describes it.
 */
package org.fuzzyregexp.lucene.gram;
