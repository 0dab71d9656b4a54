/**
 * What the script {@code demo} runs: it searches the user's files through the library, or starts a
 * node, indexes Europarl and shows searches in the terminal or on a page. It talks to the node over
 * HTTP, as any user of the plugin does.
 */
package org.fuzzyregexp.demo;
