/** Learns what a scanner's misreadings should cost, from passages that a person has corrected. */
package org.fuzzyregexp.learn;
