/** Ties the plugin's work to its node: limits, cancellation, the circuit breaker and security. */
package org.fuzzyregexp.elasticsearch.node;
