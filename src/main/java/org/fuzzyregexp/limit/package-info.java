/**
 * What keeps one request from taking the server: limits on input, a meter for time and memory, and
 * the structures that account to it.
 */
package org.fuzzyregexp.limit;
