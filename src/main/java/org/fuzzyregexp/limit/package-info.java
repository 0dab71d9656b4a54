/**
 * What keeps one request from taking the server: limits on input, and a meter for time and memory.
 */
package org.fuzzyregexp.limit;
