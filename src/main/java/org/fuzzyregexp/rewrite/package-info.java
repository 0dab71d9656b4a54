/**
 * Rewrites a text so that the differences which {@code ignore} names are gone, and maps offsets
 * back to the original. The engines see only the rewritten text.
 */
package org.fuzzyregexp.rewrite;
