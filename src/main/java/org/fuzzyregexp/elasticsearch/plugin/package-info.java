/** The entry point, which registers all the other packages with a node. */
package org.fuzzyregexp.elasticsearch.plugin;
