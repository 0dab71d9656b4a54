/** Jazzer targets for the plugin's own parsers, and the task that runs them. */
package org.fuzzyregexp.fuzz;
