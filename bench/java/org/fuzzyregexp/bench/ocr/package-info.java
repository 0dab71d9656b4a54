/** How well each query finds words in scanned text, judged by its transcription. */
package org.fuzzyregexp.bench.ocr;
