/**
 * What keeps one request from taking the server: limits on input, a meter for time and memory, and
 * compact structures of ints.
 */
package org.fuzzyregexp.limit;
