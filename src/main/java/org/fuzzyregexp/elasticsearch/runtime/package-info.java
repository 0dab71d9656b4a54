/** Runtime fields whose values are what a pattern's groups catch in another field. */
package org.fuzzyregexp.elasticsearch.runtime;
