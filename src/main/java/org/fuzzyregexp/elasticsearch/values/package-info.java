/**
 * Reads the values of any string field as the user gave them, whatever the mapping did to the
 * index. {@link org.fuzzyregexp.elasticsearch.values.StringField} picks the place to read them
 * from.
 */
package org.fuzzyregexp.elasticsearch.values;
