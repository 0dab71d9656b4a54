/**
 * The benchmark. Each class named {@code *Section} or {@code *Task} has a {@code main} that {@code
 * bench/run} finds by its name, and prints Markdown tables. The rest is what they share.
 */
package org.fuzzyregexp.bench;
