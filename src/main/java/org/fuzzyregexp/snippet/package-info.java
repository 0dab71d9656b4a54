/** Cuts a text into snippets and writes the tags of its marks. It needs no server. */
package org.fuzzyregexp.snippet;
