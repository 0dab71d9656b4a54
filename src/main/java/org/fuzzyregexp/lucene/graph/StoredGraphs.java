package org.fuzzyregexp.lucene.graph;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;

/** Steps through a document's doc value: the encoding of each graph, after its length as a vInt. */
public final class StoredGraphs {
  private final byte[] bytes;
  private final ByteArrayDataInput input;

  StoredGraphs(BytesRef stored) {
    bytes = stored.bytes;
    input = new ByteArrayDataInput(stored.bytes, stored.offset, stored.length);
  }

  /**
   * The graphs of one document, in the order they were added; none if it lacks the field.
   *
   * @throws IllegalArgumentException if the field is of a newer format
   */
  public static StoredGraphs of(LeafReader segment, String field, int doc, Meter meter)
      throws IOException {
    FieldSummary summary = FieldSummary.read(segment, field);
    if (summary == null) {
      return new StoredGraphs(new BytesRef());
    }
    // Lucene allocates room for the segment's longest value as it opens them.
    meter.reserve(summary.longestBytes());
    BinaryDocValues values = DocValues.getBinary(segment, field);
    return new StoredGraphs(values.advanceExact(doc) ? values.binaryValue() : new BytesRef());
  }

  static BytesRef join(Iterable<byte[]> encodings) {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    for (byte[] encoded : encodings) {
      try {
        out.writeVInt(encoded.length);
      } catch (IOException e) {
        throw new AssertionError("writing to memory failed", e);
      }
      out.writeBytes(encoded);
    }
    return new BytesRef(out.toArrayCopy());
  }

  public boolean hasNext() {
    return !input.eof();
  }

  /** Decodes the next graph, whose memory stays reserved. */
  public Graph next(Meter meter) {
    int length = input.readVInt();
    int offset = input.getPosition();
    input.skipBytes(length);
    return GraphDecoder.decode(bytes, offset, meter);
  }
}
