package org.fuzzyregexp.lucene.gram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.lucene.FuzzyRegexpQuery;
import org.fuzzyregexp.lucene.stored.BlockedTextField;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The blocks that a term's positions name, against those in which its three symbols stand. */
@ExtendWith(Seeded.class)
class BlockMasksTest {
  private static final String FIELD = "body";
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";

  private static DirectoryReader indexOf(String text, TextFormat format) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      BlockedTextField field = new BlockedTextField(FIELD, format);
      List<Field> fields = new ArrayList<>(List.of(field));
      field.add(text, fields::add);
      writer.addDocument(fields);
      return DirectoryReader.open(writer);
    }
  }

  private static TextFormat blocksOf(int bytes) {
    return new TextFormat(TextFormat.NEWEST_VERSION, Rewriter.NONE, bytes);
  }

  private static String text(Random random, int length, int letters) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, letters).forEach(letter -> text.append(LETTERS.charAt(letter)));
    return text.toString();
  }

  private static PostingsEnum postings(LeafReader segment, BytesRef term) throws IOException {
    PostingsEnum postings = segment.postings(new Term(FIELD, term), PostingsEnum.POSITIONS);
    assertEquals(0, postings.nextDoc());
    return postings;
  }

  /** Returns how many blocks were named that have the gram neither in them nor just after. */
  private static int checkBlocks(String text, TextFormat format, Random random) throws IOException {
    int size = format.blockBytes();
    int blocks = text.length() / size;
    Map<String, BitSet> required = new HashMap<>();
    Map<String, BitSet> allowed = new HashMap<>();
    for (int block = 0; block < blocks; block++) {
      int end = (block + 1) * size + format.overlap();
      for (int at = block * size; at < end + Grams.BASES_LENGTH && at + 3 <= text.length(); at++) {
        String gram = text.substring(at, at + 3);
        allowed.computeIfAbsent(gram, unused -> new BitSet()).set(block);
        required
            .computeIfAbsent(gram, unused -> new BitSet())
            .set(block, at < end ? block + 1 : block);
      }
    }
    int needless = 0;
    try (DirectoryReader reader = indexOf(text, format)) {
      LeafReader segment = reader.leaves().get(0).reader();
      assertEquals(blocks, BlockMasks.count(postings(segment, Grams.everyBlockTerm())));
      for (Map.Entry<String, BitSet> gram : required.entrySet()) {
        int firstBit = random.nextInt(130);
        long[] row = new long[(firstBit + blocks + Long.SIZE - 1) / Long.SIZE];
        BlockMasks.addTo(row, firstBit, postings(segment, new BytesRef(gram.getKey())));
        BitSet named = BitSet.valueOf(row).get(firstBit, firstBit + blocks);
        assertEquals(BitSet.valueOf(row).cardinality(), named.cardinality(), "bits of others");
        gram.getValue().andNot(named);
        assertEquals(new BitSet(), gram.getValue(), "blocks lost for " + gram.getKey());
        named.andNot(allowed.get(gram.getKey()));
        needless += named.cardinality();
      }
    }
    return needless;
  }

  @Test
  void positionsNameJustTheBlocksOfAGram(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(30); round++) {
      TextFormat format = blocksOf(16 << random.nextInt(4));
      int length = format.blockBytes() * (2 + random.nextInt(70));
      assertEquals(0, checkBlocks(text(random, length, 4 + random.nextInt(10)), format, random));
    }
  }

  @Test
  void aGroupWithTooManyGramsLosesNoBlock(Random random) throws IOException {
    TextFormat format = blocksOf(2048);
    String text = text(random, 35 * format.blockBytes(), LETTERS.length());
    assertTrue(checkBlocks(text, format, random) > 0, "no group was given in parts");
  }

  @Test
  void theLastBlockTakesWhatPositionsCannotNumber() throws IOException {
    String text = "x".repeat(4 * BlockMasks.MOST_BLOCKS + 1000) + " humpback";
    try (DirectoryReader reader = indexOf(text, blocksOf(4))) {
      LeafReader segment = reader.leaves().get(0).reader();
      assertEquals(
          BlockMasks.MOST_BLOCKS, BlockMasks.count(postings(segment, Grams.everyBlockTerm())));
      FuzzyRegexp whale = FuzzyRegexp.builder("humpbuck").fuzziness(1).compile();
      FuzzyRegexpQuery query =
          FuzzyRegexpQuery.builder(whale).field(FIELD).alwaysFilter(true).build();
      assertEquals(1, new IndexSearcher(reader).count(query));
    }
  }
}
