/** Symbols and positions of a text: UTF-8, sets of code points, case folding, words and anchors. */
package org.fuzzyregexp.text;
