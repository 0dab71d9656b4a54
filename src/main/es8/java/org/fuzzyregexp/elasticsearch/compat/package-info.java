/**
 * What differs between major versions of the server, here for Elasticsearch 8. Each version's layer
 * has the same classes with the same public members, and the build picks one.
 */
package org.fuzzyregexp.elasticsearch.compat;
