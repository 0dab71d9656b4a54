/**
 * Filters that cannot lose a match. They rest on one fact: each part of a pattern that a text lacks
 * takes an edit, and parts that do not overlap take different edits. {@link
 * org.fuzzyregexp.lucene.plan.Planner} finds the parts that are n-grams and prices them; {@link
 * org.fuzzyregexp.lucene.plan.SegmentPlan} picks the rarest in a segment and reads their postings.
 */
package org.fuzzyregexp.lucene.plan;
