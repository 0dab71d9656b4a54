/**
 * Starts real Elasticsearch nodes with the plugin installed, talks to them over HTTP and loads the
 * sample text. The integration tests, the demo and the benchmark share it; it is not shipped.
 */
package org.fuzzyregexp.harness;
