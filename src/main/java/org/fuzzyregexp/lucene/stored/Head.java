package org.fuzzyregexp.lucene.stored;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.lucene.gram.BlockedText;
import org.fuzzyregexp.lucene.gram.TextFormat;

/**
 * The first doc value of a {@link Form}. A short text in one block is just its {@link StoredText}.
 * Otherwise come the byte {@code FE}, a byte that says whether there are several values, a byte for
 * the number of chunks, and ints: the number of blocks and the end of each. If there are no chunks,
 * the text follows. An instance reads one head after another.
 */
final class Head {
  static final int MOST_CHUNKS = 64;

  private static final byte TABLE_BYTE = (byte) 0xFE;
  private static final int SEVERAL_AT = 1;
  private static final int CHUNKS_AT = 2;
  private static final int BLOCKS_AT = 3;
  private static final int ENDS_AT = BLOCKS_AT + Integer.BYTES;

  private static final int BLOCKS_PER_CHUNK = 4;
  private static final int MOST_BLOCKS_IN_HEAD = 12;

  private BytesRef bytes = new BytesRef();
  private boolean hasTable;

  /** It never falls as the text grows, so that a document's fields can be added value by value. */
  static int chunksFor(int length, TextFormat format) {
    return length <= MOST_BLOCKS_IN_HEAD * format.blockBytes()
        ? 0
        : Math.min(MOST_CHUNKS, 1 + (length - 1) / (BLOCKS_PER_CHUNK * format.blockBytes()));
  }

  /** Chunks are of one length, but for those that the end of the text cuts short. */
  static int chunkBytes(int length, int chunks) {
    return 1 + (length - 1) / chunks;
  }

  /** No head is longer, where no text is longer than given. */
  static long longestHead(long text, TextFormat format) {
    long table = ENDS_AT + Integer.BYTES * (1 + text / format.blockBytes());
    return table + Math.min(text, (long) MOST_BLOCKS_IN_HEAD * format.blockBytes());
  }

  /** No chunk is longer, where no text is longer than given. */
  static long longestChunk(long text, TextFormat format) {
    return Math.max(1 + text / MOST_CHUNKS, (long) BLOCKS_PER_CHUNK * format.blockBytes());
  }

  static BytesRef encode(BlockedText text, int chunks) {
    int[] ends = text.ends();
    BytesRef stored = text.bytes();
    if (ends.length == 1 && chunks == 0) {
      return stored;
    }
    int table = ENDS_AT + Integer.BYTES * ends.length;
    byte[] head = new byte[table + (chunks == 0 ? stored.length : 0)];
    head[0] = TABLE_BYTE;
    head[SEVERAL_AT] = (byte) (StoredText.isSingle(stored) ? 0 : 1);
    head[CHUNKS_AT] = (byte) chunks;
    BitUtil.VH_LE_INT.set(head, BLOCKS_AT, ends.length);
    for (int block = 0; block < ends.length; block++) {
      BitUtil.VH_LE_INT.set(head, ENDS_AT + Integer.BYTES * block, ends[block]);
    }
    System.arraycopy(stored.bytes, stored.offset, head, table, head.length - table);
    return new BytesRef(head);
  }

  /** What format 1 stores never has a table, and a graph may begin with any byte. */
  void read(BytesRef head, boolean mayHaveTable) {
    bytes = head;
    hasTable = mayHaveTable && head.bytes[head.offset] == TABLE_BYTE;
  }

  boolean hasTable() {
    return hasTable;
  }

  boolean hasSeveralValues() {
    return hasTable ? bytes.bytes[bytes.offset + SEVERAL_AT] != 0 : !StoredText.isSingle(bytes);
  }

  int chunks() {
    return hasTable ? bytes.bytes[bytes.offset + CHUNKS_AT] : 0;
  }

  int blocks() {
    return hasTable ? intAt(BLOCKS_AT) : 1;
  }

  /** Where a block starts in the text; for the number of blocks, the text's length. */
  int start(int block) {
    if (block == 0) {
      return 0;
    }
    return hasTable ? intAt(ENDS_AT + Integer.BYTES * (block - 1)) : bytes.length;
  }

  int length() {
    return start(blocks());
  }

  /** Points at a range of the text, which must be in the head. */
  void slice(int from, int to, BytesRef slice) {
    slice.bytes = bytes.bytes;
    slice.offset = bytes.offset + (hasTable ? ENDS_AT + Integer.BYTES * blocks() : 0) + from;
    slice.length = to - from;
  }

  private int intAt(int offset) {
    return (int) BitUtil.VH_LE_INT.get(bytes.bytes, bytes.offset + offset);
  }
}
