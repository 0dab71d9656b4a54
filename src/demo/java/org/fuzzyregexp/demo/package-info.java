/**
 * What the script {@code demo} runs: it starts a node, indexes Europarl or the user's files, and
 * prints marked searches. It talks to the node over HTTP, as any user of the plugin does.
 */
package org.fuzzyregexp.demo;
