package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents that gave a field a value before one of its multi-fields was mapped. The
 * multi-field's own copy lacks their values.
 *
 * @param parentsNull what the parent keeps for a null, if the multi-field keeps nothing for one
 */
record OlderDocuments(
    SearchExecutionContext context,
    MappedFieldType parent,
    @Nullable String parentsNull,
    MappedFieldType multiField) {

  /** Says whether a document has a value. Documents are asked about in ascending order. */
  private interface Holders {
    boolean has(int doc) throws IOException;
  }

  DocIdSetIterator in(LeafReaderContext leaf, Nesting nesting, Meter meter) throws IOException {
    int size = leaf.reader().maxDoc();
    boolean parentIsRead = isKnownOnlyFromStore(parent);
    Holders given = parentIsRead ? stored(leaf, parent, parentsNull) : tracedInParent(leaf);
    Holders copied = copied(leaf);
    FixedBitSet older = new FixedBitSet(size);
    DocIdSetIterator docs = NonDocuments.without(leaf, DocIdSetIterator.all(size));
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      meter.spend(1);
      // A trace is looked at first, since it may spare reading the stored fields.
      if (parentIsRead ? !copied.has(doc) && given.has(doc) : given.has(doc) && !copied.has(doc)) {
        older.set(doc);
      }
    }
    addIgnoredByParent(leaf, nesting, older, meter);
    return new BitSetIterator(older, size);
  }

  /**
   * A value that the parent ignored is noted only on the root. A root and its nested documents were
   * written under one mapping, so they are older if none of them has the copy.
   */
  private void addIgnoredByParent(
      LeafReaderContext leaf, Nesting nesting, FixedBitSet older, Meter meter) throws IOException {
    DocIdSetIterator roots = Presence.rootsThatIgnored(leaf.reader(), parent.name());
    @Nullable Holders copied = null;
    for (int root = roots.nextDoc();
        root != DocIdSetIterator.NO_MORE_DOCS;
        root = roots.nextDoc()) {
      copied = copied == null ? copied(leaf) : copied;
      int first = nesting.root().firstWithin(leaf, root);
      int doc = first;
      for (; doc <= root && !copied.has(doc); doc++) {
        meter.spend(1);
      }
      if (doc > root) {
        older.set(first, root + 1);
      }
    }
  }

  private Holders copied(LeafReaderContext leaf) throws IOException {
    return isKnownOnlyFromStore(multiField)
        ? stored(leaf, multiField, null)
        : among(Presence.traced(leaf.reader(), multiField.name()));
  }

  private boolean isKnownOnlyFromStore(MappedFieldType type) {
    return type.isStored() && !type.hasDocValues() && !Presence.isTraced(context, type);
  }

  private Holders tracedInParent(LeafReaderContext leaf) throws IOException {
    if (parentsNull == null || !(parent.isSearchable() || parent.hasDocValues())) {
      return among(Presence.traced(leaf.reader(), parent.name()));
    }
    Query otherThanNull =
        new BooleanQuery.Builder()
            .add(between(null, parentsNull), Occur.SHOULD)
            .add(between(parentsNull, null), Occur.SHOULD)
            .build();
    return among(new QueryBitSetProducer(otherThanNull).getBitSet(leaf));
  }

  private Query between(@Nullable String lower, @Nullable String upper) {
    return parent.rangeQuery(lower, upper, false, false, null, null, null, context);
  }

  private static Holders among(@Nullable BitSet documents) {
    return doc -> documents != null && documents.get(doc);
  }

  private static Holders stored(
      LeafReaderContext leaf, MappedFieldType type, @Nullable String otherThan) throws IOException {
    StoredFieldsCursor cursor = new StoredFieldsCursor(leaf, false, Set.of(type.name()));
    return doc ->
        cursor.load(doc).storedFields().getOrDefault(type.name(), List.of()).stream()
            .anyMatch(value -> !String.valueOf(type.valueForDisplay(value)).equals(otherThan));
  }
}
