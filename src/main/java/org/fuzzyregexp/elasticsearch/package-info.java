/** The query builders, which are the public API inside Elasticsearch. */
package org.fuzzyregexp.elasticsearch;
