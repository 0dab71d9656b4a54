package org.fuzzyregexp.lucene.plan;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Filters a segment so small that reading a gram takes less time than deciding whether to. It ranks
 * nothing, and remembers each gram's documents for the other clauses of the search. Those will ask
 * the next segment for the same grams, so it reads them there at once and in the dictionary's
 * order, which is several times as fast.
 */
final class SmallSegment {
  private static final int MOST_DOCUMENTS = 256;
  private static final int MOST_BYTES = 256 << 10;

  /** Keeps what is remembered under a megabyte. */
  private static final int MOST_GRAMS = 4096;

  private final TermsEnum dictionary;
  private final int maxDoc;
  private final int words;
  private final Map<List<CodePointSet>, long[]> documentsByGram;
  private final List<Gram> asked;
  private @Nullable PostingsEnum postings;

  /** The list holds the grams that the search has asked any small segment for. This adds to it. */
  SmallSegment(TermsEnum dictionary, int maxDoc, List<Gram> asked, Meter meter) throws IOException {
    this.dictionary = dictionary;
    this.maxDoc = maxDoc;
    this.words = FixedBitSet.bits2words(maxDoc);
    this.asked = asked;
    this.documentsByGram = new HashMap<>(2 * asked.size());
    asked.sort(SmallSegment::compareFirstTerms);
    for (Gram gram : asked) {
      documentsByGram.put(gram.symbols(), read(gram, meter));
    }
  }

  private static int compareFirstTerms(Gram one, Gram other) {
    int shared = Math.min(one.symbols().size(), other.symbols().size());
    for (int i = 0; i < shared; i++) {
      int order = Integer.compare(first(one.symbols().get(i)), first(other.symbols().get(i)));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(one.symbols().size(), other.symbols().size());
  }

  private static int first(CodePointSet symbols) {
    return symbols.isEmpty() ? -1 : symbols.first(0);
  }

  /** A segment of format 1 never fits, since it may have documents that no filter may drop. */
  static boolean fits(FieldSummary summary, int maxDoc) {
    return summary.format().hasBlocks()
        && maxDoc <= MOST_DOCUMENTS
        && summary.documents() * summary.meanBytes() <= MOST_BYTES;
  }

  /** The documents that pass a plan, whose {@link Plan#smallCircuit} is given. */
  SegmentFilter filter(Plan plan, Circuit circuit, Meter meter) throws IOException {
    long[][] presentById = new long[plan.gramIds()][];
    for (Gram gram : plan.urgentGrams()) {
      presentById[gram.id()] = documentsWith(gram, meter);
    }
    long[] ruledOut = circuit.run(presentById, words, meter);
    FixedBitSet passing = new FixedBitSet(maxDoc);
    passing.set(0, maxDoc);
    for (int word = 0; word < words; word++) {
      passing.getBits()[word] &= ~ruledOut[word];
    }
    return new Known(passing, passing.cardinality());
  }

  private long[] documentsWith(Gram gram, Meter meter) throws IOException {
    long[] known = documentsByGram.get(gram.symbols());
    if (known != null) {
      return known;
    }
    long[] row = read(gram, meter);
    if (asked.size() < MOST_GRAMS) {
      asked.add(gram);
      documentsByGram.put(gram.symbols(), row);
    }
    return row;
  }

  private long[] read(Gram gram, Meter meter) throws IOException {
    long[] row = new long[words];
    gram.seekEachTerm(dictionary, meter, term -> addDocuments(row, meter));
    return row;
  }

  private void addDocuments(long[] row, Meter meter) throws IOException {
    PostingsEnum docs = dictionary.postings(postings, PostingsEnum.NONE);
    postings = docs;
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      row[doc >> 6] |= 1L << doc;
    }
    meter.spend(docs.cost());
  }

  private record Known(FixedBitSet passing, long mostCandidates) implements SegmentFilter {
    @Override
    public Passing open(long asked, AllDocuments all) {
      return new Passing(new BitSetIterator(passing, mostCandidates), BlockSet.ALL);
    }
  }
}
