package org.fuzzyregexp.lucene.plan;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.lucene.gram.TextFormat;

/** The documents of a segment that have any of some terms, read forwards a window at a time. */
final class GramPostings {
  private static final int BYTES_PER_TERM = 160;
  private static final int TERMS_PER_RESERVATION = 16;
  private static final int BYTES_PER_OPEN_TERM = 2500;

  private final TermsEnum dictionary;
  private final Meter meter;
  private final List<BytesRef> terms = new ArrayList<>();
  private final List<TermState> states = new ArrayList<>();
  private PostingsEnum[] postings = {};
  private PostingsEnum[] postingsWithBlocks = {};
  private long count;
  private long positions;

  private GramPostings(TermsEnum dictionary, Meter meter) {
    this.dictionary = dictionary;
    this.meter = meter;
  }

  /** Looks the gram's terms up. Their postings are opened when they are first read. */
  static GramPostings of(Gram gram, TermsEnum dictionary, Meter meter) throws IOException {
    GramPostings found = new GramPostings(dictionary, meter);
    gram.seekEachTerm(dictionary, meter, found::addCurrent);
    return found;
  }

  /** The documents that no filter may drop. Only graphs, which have no blocks, can be such. */
  static GramPostings alwaysVerified(TextFormat format, TermsEnum dictionary, Meter meter)
      throws IOException {
    GramPostings found = new GramPostings(dictionary, meter);
    if (!format.hasBlocks() && dictionary.seekExact(Grams.alwaysVerifyTerm())) {
      found.addCurrent(Grams.alwaysVerifyTerm());
    }
    return found;
  }

  private void addCurrent(BytesRef term) throws IOException {
    if (terms.size() % TERMS_PER_RESERVATION == 1) {
      meter.reserve(TERMS_PER_RESERVATION * BYTES_PER_TERM);
    }
    terms.add(BytesRef.deepCopyOf(term));
    states.add(dictionary.termState());
    count += dictionary.docFreq();
    positions += dictionary.totalTermFreq();
  }

  /** The number of postings. A document counts once for each of the terms that it has. */
  long count() {
    return count;
  }

  /** As {@link #count}, but a document counts once for each group of its blocks that has a term. */
  long positions() {
    return positions;
  }

  int termCount() {
    return terms.size();
  }

  private PostingsEnum[] open() throws IOException {
    if (postings.length < terms.size()) {
      postings = open(PostingsEnum.NONE, BYTES_PER_OPEN_TERM);
    }
    return postings;
  }

  /** The postings of each term with its blocks as positions. They move apart from the others. */
  PostingsEnum[] withBlocks() throws IOException {
    if (postingsWithBlocks.length < terms.size()) {
      postingsWithBlocks = open(PostingsEnum.POSITIONS, 2 * BYTES_PER_OPEN_TERM);
    }
    return postingsWithBlocks;
  }

  private PostingsEnum[] open(int flags, long bytesEach) throws IOException {
    meter.reserve(bytesEach * terms.size());
    PostingsEnum[] opened = new PostingsEnum[terms.size()];
    for (int i = 0; i < opened.length; i++) {
      meter.spend(Gram.STEPS_PER_LOOKUP);
      dictionary.seekExact(terms.get(i), states.get(i));
      opened[i] = dictionary.postings(null, flags);
    }
    return opened;
  }

  private static int firstFrom(PostingsEnum docs, int target) throws IOException {
    return docs.docID() < target ? docs.advance(target) : docs.docID();
  }

  /** The first document at or after the target, or {@code NO_MORE_DOCS}. */
  int firstFrom(int target) throws IOException {
    int first = NO_MORE_DOCS;
    for (PostingsEnum docs : open()) {
      first = Math.min(first, firstFrom(docs, target));
    }
    return first;
  }

  /** Sets the bit of each document in {@code [base, end)}, counting from the base. */
  void read(int base, int end, long[] row) throws IOException {
    for (PostingsEnum docs : open()) {
      int read = 1;
      for (int doc = firstFrom(docs, base); doc < end; doc = docs.nextDoc()) {
        row[(doc - base) >> 6] |= 1L << (doc - base);
        read++;
      }
      meter.spend(read);
    }
  }

  /**
   * As {@link #read}, but skips ahead between the wanted documents, and may leave out the others.
   */
  void readAmong(FixedBitSet wanted, int base, long[] row) throws IOException {
    for (PostingsEnum docs : open()) {
      int steps = 1;
      for (int bit = wanted.nextSetBit(0); bit != NO_MORE_DOCS; steps++) {
        int found = firstFrom(docs, base + bit) - base;
        if (found == bit) {
          row[bit >> 6] |= 1L << bit;
          found++;
        }
        bit = found < wanted.length() ? wanted.nextSetBit(found) : NO_MORE_DOCS;
      }
      meter.spend(8L * steps);
    }
  }
}
