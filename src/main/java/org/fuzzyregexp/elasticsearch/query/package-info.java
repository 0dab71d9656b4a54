/** From the keys of a request to the Lucene query for one shard and one user. */
package org.fuzzyregexp.elasticsearch.query;
