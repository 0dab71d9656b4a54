package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.SparseFixedBitSet;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.lucene.stored.StoredText;
import org.fuzzyregexp.rewrite.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Lets the clauses that read one {@link ValueSource} in one segment load each document once.
 *
 * <p>The latest documents are kept, which is enough where Lucene moves all clauses in step. But it
 * scores a disjunction one clause at a time, over thousands of documents or up to that clause's
 * next match, which may be the whole segment. So before documents are let go, each clause that has
 * yet to reach them verifies them, and keeps only its {@link Verdicts}.
 *
 * <p>A reading belongs to one thread and one searcher, so no value passes to another search or
 * user.
 */
final class SharedReading {
  private static final int MOST_DOCUMENTS = 256;
  private static final int MOST_BYTES = 48 << 10;
  private static final long MOST_VERDICT_BYTES = 32 << 20;

  /** Loading a document may mean unpacking a block of them. */
  private static final int STEPS_PER_LOAD = 1 << 12;

  private static final int STEPS_PER_LOADED_BYTE = 8;

  /** The readings of the segment that a thread came to last. Their clauses keep them alive. */
  private static final ThreadLocal<List<WeakReference<SharedReading>>> OPEN =
      ThreadLocal.withInitial(ArrayList::new);

  /** Readers are compared by identity, and they are where field-level security applies. */
  record ReadingKey(
      IndexSearcher searcher, LeafReaderContext segment, ValueSource source, Rewriter form) {}

  private final ReadingKey key;

  /** A query's latest scorer takes the place of any that Lucene dropped. */
  private final IdentityHashMap<VerifyingQuery, ReadingClause> clauses = new IdentityHashMap<>(2);

  /** The kept documents, ascending, with their texts. A document without values has null. */
  private int[] docs = new int[0];

  private final List<@Nullable BytesRef> texts = new ArrayList<>();
  private long keptBytes;
  private long loadingSteps;
  private @Nullable SparseFixedBitSet verifiedAhead;

  /** The clause that loaded last. Its meter pays for the kept documents. */
  private @Nullable ReadingClause loader;

  private @Nullable Reservation memory;
  private ReadingClause.@Nullable OpenLeaf cursor;

  private SharedReading(ReadingKey key) {
    this.key = key;
  }

  static SharedReading of(ReadingKey key) {
    if (!key.source.isShareable()) {
      return new SharedReading(key);
    }
    List<WeakReference<SharedReading>> open = OPEN.get();
    for (var others = open.iterator(); others.hasNext(); ) {
      SharedReading other = others.next().get();
      if (other == null || !other.key.segment.equals(key.segment)) {
        others.remove();
      } else if (other.key.equals(key)) {
        return other;
      }
    }
    SharedReading first = new SharedReading(key);
    open.add(new WeakReference<>(first));
    return first;
  }

  ReadingKey key() {
    return key;
  }

  void join(VerifyingQuery query, ReadingClause clause) {
    clauses.put(query, clause);
  }

  void leave(VerifyingQuery query, ReadingClause clause) {
    clauses.remove(query, clause);
    if (clause.equals(loader)) {
      stopPaying();
    }
    if (clauses.isEmpty()) {
      letGo();
    }
  }

  private void stopPaying() {
    if (memory != null) {
      memory.close();
    }
    memory = null;
    loader = null;
    cursor = null;
  }

  /** A document as {@link StoredText} in the key's form, or null if it has no values. */
  @Nullable BytesRef text(ReadingClause clause, int doc) throws IOException {
    int kept = texts.size();
    int found = Arrays.binarySearch(docs, 0, kept, doc);
    if (found >= 0) {
      pay(loader == null ? clause : loader, keptBytes);
      return texts.get(found);
    }
    if (kept == MOST_DOCUMENTS || keptBytes >= MOST_BYTES || (kept > 0 && doc < docs[kept - 1])) {
      verifyAhead();
      letGo();
    }
    return load(clause, doc);
  }

  private void pay(ReadingClause clause, long bytes) {
    Reservation paid = memory;
    if (paid == null || !clause.equals(loader)) {
      stopPaying();
      loader = clause;
      paid = new Reservation(clause.meter());
      memory = paid;
    }
    paid.cover(bytes);
  }

  private @Nullable BytesRef load(ReadingClause clause, int doc) throws IOException {
    pay(clause, keptBytes);
    ReadingClause.OpenLeaf from = cursor;
    if (from == null || !from.isBefore(doc)) {
      from = clause.nearestCursor(clauses.values(), doc);
      cursor = from;
    }
    clause.meter().spend(STEPS_PER_LOAD);
    List<String> values = from.values(doc);
    long mostBytes = 0;
    for (String value : values) {
      mostBytes += 3L * value.length() + 1;
    }
    pay(clause, keptBytes + mostBytes);
    BytesRef text = values.isEmpty() ? null : clause.rewrite(StoredText.encode(values));
    int length = text == null ? 0 : text.length;
    loadingSteps += STEPS_PER_LOAD + (long) STEPS_PER_LOADED_BYTE * length;
    if (clauses.size() > 1) {
      docs = docs.length == 0 ? new int[MOST_DOCUMENTS] : docs;
      docs[texts.size()] = doc;
      texts.add(text);
      keptBytes += length;
    }
    return text;
  }

  /** A document that is loaded again, by a clause that did not work ahead, is not offered twice. */
  private void verifyAhead() {
    int[] offered = new int[texts.size()];
    List<@Nullable BytesRef> theirTexts = new ArrayList<>(texts.size());
    for (int i = 0; i < texts.size(); i++) {
      if (verifiedAhead == null || !verifiedAhead.get(docs[i])) {
        offered[theirTexts.size()] = docs[i];
        theirTexts.add(texts.get(i));
      }
    }
    long verdictBytes = 0;
    for (ReadingClause clause : clauses.values()) {
      verdictBytes += clause.verdictBytes();
    }
    if (theirTexts.isEmpty() || verdictBytes > MOST_VERDICT_BYTES) {
      return;
    }
    offered = Arrays.copyOf(offered, theirTexts.size());
    boolean taken = false;
    for (ReadingClause clause : clauses.values()) {
      taken |= clause.verifyAhead(offered, theirTexts, loadingSteps);
    }
    if (taken) {
      if (verifiedAhead == null) {
        verifiedAhead = new SparseFixedBitSet(key.segment.reader().maxDoc());
      }
      for (int doc : offered) {
        verifiedAhead.set(doc);
      }
    }
  }

  private void letGo() {
    texts.clear();
    keptBytes = 0;
  }
}
