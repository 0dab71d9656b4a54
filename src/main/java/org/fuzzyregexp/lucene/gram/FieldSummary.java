package org.fuzzyregexp.lucene.gram;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What the markers of a {@link GramField} say about one segment. Each document has one marker term,
 * which holds the format version and the number of bits in its stored length. Being a term, it
 * survives merges and can be checked without reading a document.
 *
 * @param documents how many have the field, deleted ones included
 * @param longestBytes no stored value is longer
 * @param meanBytes roughly, the mean stored length
 * @param meanBytesByLength the same with each document weighed by its length, as is its chance to
 *     pass a filter
 */
public record FieldSummary(
    int documents, long longestBytes, double meanBytes, double meanBytesByLength) {

  /** The version of the terms, and of the stored form of text. */
  public static final int FORMAT_VERSION = 1;

  private static final int MARKER_LENGTH = 3;

  static int writeMarker(int storedLength, byte[] bytes) {
    bytes[0] = Grams.MARKER_BYTE;
    bytes[1] = FORMAT_VERSION;
    bytes[2] = (byte) (Integer.SIZE - Integer.numberOfLeadingZeros(storedLength));
    return MARKER_LENGTH;
  }

  /**
   * Reads the markers, of which there are at most 32 distinct ones.
   *
   * @return null if no document of the segment has the field
   * @throws IllegalArgumentException if the field is of another kind or of a newer format
   */
  public static @Nullable FieldSummary read(LeafReader reader, String field) throws IOException {
    Terms terms = reader.terms(field);
    if (terms == null) {
      return null;
    }
    TermsEnum markers = terms.iterator();
    if (markers.seekCeil(new BytesRef(new byte[] {Grams.MARKER_BYTE}))
        == TermsEnum.SeekStatus.END) {
      throw notOurs(field);
    }
    int documents = 0;
    long longest = 0;
    double bytes = 0;
    double squaredBytes = 0;
    for (BytesRef marker = markers.term(); marker != null; marker = markers.next()) {
      checkVersion(marker, field);
      longest = 1L << marker.bytes[marker.offset + 2];
      double typical = longest / Math.sqrt(2);
      int count = markers.docFreq();
      documents += count;
      bytes += count * typical;
      squaredBytes += count * typical * typical;
    }
    return new FieldSummary(documents, longest, bytes / documents, squaredBytes / bytes);
  }

  private static void checkVersion(BytesRef marker, String field) {
    int version = marker.length < 2 ? 0 : Byte.toUnsignedInt(marker.bytes[marker.offset + 1]);
    if (version > FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "field ["
              + field
              + "] was indexed in format version "
              + version
              + ", but this release of fuzzy-regexp reads versions up to "
              + FORMAT_VERSION
              + "; upgrade fuzzy-regexp, or index the documents again with this release");
    }
    if (version == 0 || marker.length != MARKER_LENGTH) {
      throw notOurs(field);
    }
  }

  private static IllegalArgumentException notOurs(String field) {
    return new IllegalArgumentException(
        "field ["
            + field
            + "] holds no fuzzy-regexp n-grams; index it as a FuzzyTextField, or give the query a"
            + " ValueSource in place of the field");
  }
}
