package org.fuzzyregexp.lucene.stored;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a field stores in one segment, in the form that a query compares, whatever the format.
 * It serves one thread, and takes documents in ascending order.
 *
 * <p>Field-level security hides Lucene fields by name, and a role cannot be expected to name those
 * that hold the chunks and the rewritten form. So the indexed field alone decides: where the reader
 * shows it, the others are read from beneath any filter.
 */
public final class SegmentText {
  private final LeafReader unfiltered;
  private final String field;
  private final FieldSummary summary;
  private final Meter meter;
  private final BinaryDocValues written;
  private final @Nullable BinaryDocValues rewritten;

  /** Set where the field lacks the query's form. */
  private final @Nullable StoredRewriter rewriter;

  private final Chunks writtenChunks = new Chunks(Form.WRITTEN);
  private final Chunks rewrittenChunks = new Chunks(Form.REWRITTEN);
  private final Head head = new Head();
  private final BytesRef range = new BytesRef();
  private byte[] joined = {};
  private Chunks chunks = writtenChunks;
  private int doc = -1;

  /** The summary is the field's in this reader, which so has shown that it may be read. */
  public SegmentText(
      LeafReader segment, String field, FieldSummary summary, Rewriter ofQuery, Meter meter)
      throws IOException {
    TextFormat format = summary.format();
    this.unfiltered = FilterLeafReader.unwrap(segment);
    this.field = field;
    this.summary = summary;
    this.meter = meter;
    boolean readsRewritten = !ofQuery.isNone() && format.serves(ofQuery);
    meter.reserve(longestHead(summary) * (readsRewritten ? 2 : 1));
    this.written = DocValues.getBinary(segment, field);
    this.rewritten =
        readsRewritten ? unfiltered.getBinaryDocValues(Form.REWRITTEN.headField(field)) : null;
    this.rewriter = format.serves(ofQuery) ? null : new StoredRewriter(ofQuery, meter);
  }

  /** Lucene allocates room for this many bytes as it opens the field's own doc values. */
  public static long longestHead(FieldSummary summary) {
    return summary.format().hasBlocks()
        ? Head.longestHead(summary.longestBytes(), summary.format())
        : summary.longestBytes();
  }

  /** The documents that have the field. Once it is used, only its current one may be read. */
  public DocIdSetIterator documents() {
    return written;
  }

  /** Moves to a document, and returns whether it has the field. */
  public boolean moveTo(int target) throws IOException {
    doc = target;
    BytesRef bytes;
    if (rewritten != null && rewritten.advanceExact(target)) {
      chunks = rewrittenChunks;
      bytes = rewritten.binaryValue();
    } else if (written.docID() < target
        ? written.advance(target) == target
        : written.docID() == target) {
      chunks = writtenChunks;
      bytes = written.binaryValue();
    } else {
      return false;
    }
    head.read(bytes, summary.format().hasBlocks());
    if (rewriter != null) {
      head.read(rewriter.rewrite(whole()), false);
    }
    return true;
  }

  /** All that the document stores; for text, its {@link StoredText}. Valid until the next read. */
  public BytesRef whole() throws IOException {
    return read(0, head.length());
  }

  /** Whether reading only some passages can save anything. */
  public boolean hasBlocks() {
    return head.hasTable();
  }

  public boolean hasSeveralValues() {
    return head.hasSeveralValues();
  }

  public int length() {
    return head.length();
  }

  Head head() {
    return head;
  }

  /** A range of {@link #whole}, for which it copies only the chunks that hold it. */
  BytesRef read(int from, int to) throws IOException {
    if (head.chunks() == 0) {
      head.slice(from, to, range);
      return range;
    }
    int size = Head.chunkBytes(head.length(), head.chunks());
    int first = from / size;
    range.length = to - from;
    if (to - first * size <= size) {
      BytesRef chunk = chunks.get(first);
      range.bytes = chunk.bytes;
      range.offset = chunk.offset + from - first * size;
      return range;
    }
    if (joined.length < to - from) {
      int room = ArrayUtil.oversize(to - from, Byte.BYTES);
      meter.reserve(room - joined.length);
      joined = new byte[room];
    }
    for (int number = first, at = from; at < to; number++) {
      BytesRef chunk = chunks.get(number);
      int skipped = at - number * size;
      int length = Math.min(to - at, chunk.length - skipped);
      System.arraycopy(chunk.bytes, chunk.offset + skipped, joined, at - from, length);
      at += length;
    }
    range.bytes = joined;
    range.offset = 0;
    return range;
  }

  /** The chunk fields of one form, each opened when it is first needed. */
  private final class Chunks {
    private final Form form;
    private @Nullable BinaryDocValues[] fields = {};
    private BytesRef[] lastRead = {};

    Chunks(Form form) {
      this.form = form;
    }

    BytesRef get(int number) throws IOException {
      if (fields.length == 0) {
        fields = new BinaryDocValues[Head.MOST_CHUNKS];
        lastRead = new BytesRef[Head.MOST_CHUNKS];
      }
      BinaryDocValues values = fields[number];
      if (values == null) {
        meter.reserve(Head.longestChunk(summary.longestBytes(), summary.format()));
        values = DocValues.getBinary(unfiltered, form.chunkField(field, number));
        fields[number] = values;
      }
      if (values.docID() != doc) {
        if (!values.advanceExact(doc)) {
          throw new CorruptIndexException(
              "document " + doc + " lacks a part of its text; index it again with all its fields",
              form.chunkField(field, number));
        }
        lastRead[number] = values.binaryValue();
        meter.spend(lastRead[number].length / Long.BYTES);
      }
      return lastRead[number];
    }
  }
}
