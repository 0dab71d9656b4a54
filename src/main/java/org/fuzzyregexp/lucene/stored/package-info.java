/**
 * The text that a field keeps to verify against: how its forms are cut into blocks and chunks and
 * written as doc values, and how a search reads just the passages that it needs. What is written is
 * frozen; docs/index-format.md describes it.
 */
package org.fuzzyregexp.lucene.stored;
