/** Searches of whole corpora, ours beside other tools'. {@code WorkloadSection} runs them. */
package org.fuzzyregexp.bench.workload;
