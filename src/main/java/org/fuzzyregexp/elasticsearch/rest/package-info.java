/** The routes that need no index: trying a pattern on a text, and learning costs. */
package org.fuzzyregexp.elasticsearch.rest;
