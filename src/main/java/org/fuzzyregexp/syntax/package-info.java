/** Pattern text to a tree. */
package org.fuzzyregexp.syntax;
