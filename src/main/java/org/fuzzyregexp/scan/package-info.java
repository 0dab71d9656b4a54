/** Whether a text matches, how cheaply, and where the matches end. Engines read UTF-8 bytes. */
package org.fuzzyregexp.scan;
