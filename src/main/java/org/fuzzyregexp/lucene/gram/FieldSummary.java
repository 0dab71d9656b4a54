package org.fuzzyregexp.lucene.gram;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.rewrite.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * What the markers of a {@link GramField} say about one segment. Each document has one marker term,
 * which holds its {@link TextFormat} and the number of bits in its stored length. Being a term, it
 * survives merges and can be checked without reading a document.
 *
 * @param format what holds for all documents
 * @param documents how many have the field, deleted ones included
 * @param longestBytes no stored value is longer
 * @param meanBytes roughly, the mean stored length
 * @param meanBytesByLength the same with each document weighed by its length, as is its chance to
 *     pass a filter
 */
public record FieldSummary(
    TextFormat format,
    int documents,
    long longestBytes,
    double meanBytes,
    double meanBytesByLength) {

  // The offsets in a marker. That of format 1 ends after the length.
  private static final int VERSION_AT = 1;
  private static final int LENGTH_BITS_AT = 2;
  private static final int IGNORED_AT = 3;
  private static final int BLOCK_BITS_AT = 4;

  /** By segment and field. A segment's terms never change, and each search and each hit asks. */
  private static final Map<IndexReader.CacheKey, Map<String, FieldSummary>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  static int writeMarker(TextFormat format, int storedLength, byte[] bytes) {
    bytes[0] = Grams.MARKER_BYTE;
    bytes[VERSION_AT] = (byte) format.version();
    bytes[LENGTH_BITS_AT] = (byte) (Integer.SIZE - Integer.numberOfLeadingZeros(storedLength));
    bytes[IGNORED_AT] = (byte) format.rewriter().mask();
    bytes[BLOCK_BITS_AT] = (byte) Integer.numberOfTrailingZeros(format.blockBytes());
    return markerLength(format.version());
  }

  private static int markerLength(int version) {
    return 1 + (version == 1 ? LENGTH_BITS_AT : BLOCK_BITS_AT);
  }

  /**
   * Reads the markers, of which a format has at most 32 distinct ones.
   *
   * @return null if no document of the segment has the field
   * @throws IllegalArgumentException if the field is of another kind or of a newer format
   */
  public static @Nullable FieldSummary read(LeafReader reader, String field) throws IOException {
    // This comes first, since it is where field-level security hides a field.
    Terms terms = reader.terms(field);
    if (terms == null) {
      return null;
    }
    IndexReader.CacheHelper segment = reader.getCoreCacheHelper();
    if (segment == null) {
      return read(terms, field);
    }
    Map<String, FieldSummary> known =
        KNOWN.computeIfAbsent(segment.getKey(), key -> new ConcurrentHashMap<>());
    FieldSummary summary = known.get(field);
    if (summary == null) {
      summary = read(terms, field);
      known.put(field, summary);
    }
    return summary;
  }

  private static FieldSummary read(Terms terms, String field) throws IOException {
    TermsEnum markers = terms.iterator();
    if (markers.seekCeil(new BytesRef(new byte[] {Grams.MARKER_BYTE}))
        == TermsEnum.SeekStatus.END) {
      throw notOurs(field);
    }
    TextFormat format = formatOf(markers.term(), field);
    int documents = 0;
    long longest = 0;
    double bytes = 0;
    double squaredBytes = 0;
    for (BytesRef marker = markers.term(); marker != null; marker = markers.next()) {
      format = isOf(format, marker) ? format : common(format, formatOf(marker, field));
      longest = Math.max(longest, 1L << marker.bytes[marker.offset + LENGTH_BITS_AT]);
      double typical = (1L << marker.bytes[marker.offset + LENGTH_BITS_AT]) / Math.sqrt(2);
      int count = markers.docFreq();
      documents += count;
      bytes += count * typical;
      squaredBytes += count * typical * typical;
    }
    return new FieldSummary(format, documents, longest, bytes / documents, squaredBytes / bytes);
  }

  private static boolean isOf(TextFormat format, BytesRef marker) {
    byte[] expected = new byte[markerLength(TextFormat.NEWEST_VERSION)];
    int length = writeMarker(format, 0, expected);
    if (marker.length != length) {
      return false;
    }
    expected[LENGTH_BITS_AT] = marker.bytes[marker.offset + LENGTH_BITS_AT];
    return marker.bytesEquals(new BytesRef(expected, 0, length));
  }

  /** Documents that ignore different things all serve the text as written. */
  private static TextFormat common(TextFormat one, TextFormat other) {
    return one.equals(other)
        ? one
        : new TextFormat(
            one.version(),
            one.rewriter().equals(other.rewriter()) ? one.rewriter() : Rewriter.NONE,
            Math.min(one.blockBytes(), other.blockBytes()));
  }

  private static TextFormat formatOf(BytesRef marker, String field) {
    int version =
        marker.length < 2 ? 0 : Byte.toUnsignedInt(marker.bytes[marker.offset + VERSION_AT]);
    if (version > TextFormat.NEWEST_VERSION) {
      throw new IllegalArgumentException(
          "field ["
              + field
              + "] was indexed in format version "
              + version
              + ", but this release of fuzzy-regexp reads versions up to "
              + TextFormat.NEWEST_VERSION
              + "; upgrade fuzzy-regexp, or index the documents again with this release");
    }
    if (version == 0 || marker.length != markerLength(version)) {
      throw notOurs(field);
    }
    return version == 1
        ? TextFormat.FIRST
        : new TextFormat(
            version,
            Rewriter.ofMask(marker.bytes[marker.offset + IGNORED_AT]),
            1 << marker.bytes[marker.offset + BLOCK_BITS_AT]);
  }

  private static IllegalArgumentException notOurs(String field) {
    return new IllegalArgumentException(
        "field ["
            + field
            + "] holds no fuzzy-regexp n-grams; index it as a FuzzyTextField, or give the query a"
            + " ValueSource in place of the field");
  }
}
