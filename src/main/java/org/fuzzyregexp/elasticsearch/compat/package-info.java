/**
 * What differs between releases of the server. Most of these classes lie in {@code
 * src/main/variants}, once for each form that the server's API has had, with the same public
 * members; {@code pom.xml} picks the forms that fit.
 */
package org.fuzzyregexp.elasticsearch.compat;
