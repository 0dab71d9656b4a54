/** The ingest processor, which writes what a pattern's groups catch into the document. */
package org.fuzzyregexp.elasticsearch.ingest;
