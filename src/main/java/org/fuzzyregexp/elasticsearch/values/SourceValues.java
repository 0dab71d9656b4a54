package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.fieldvisitor.LeafStoredFieldLoader;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.search.lookup.Source;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.fuzzyregexp.elasticsearch.values.Nesting.Level;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.ValueSource;
import org.jspecify.annotations.Nullable;

/**
 * Values from {@code _source}, stored or synthetic. It reads through the segment reader that it is
 * given, which is where field-level security applies, and keeps no hold on the search that made it.
 */
final class SourceValues implements ValueSource {
  /** While a source is parsed it stands as bytes, as the parser's characters and as strings. */
  private static final int HEAP_PER_SOURCE_BYTE = 5;

  /** A source below this size is not worth a call to the circuit breaker. */
  private static final int LARGE_SOURCE = 1 << 18;

  private final SourceWalker walker;
  private final Nesting nesting;
  private final Presence presence;

  /** Null where {@code _source} is stored. Its loader would only put vectors back into it. */
  private final @Nullable SourceLoader rebuilder;

  SourceValues(
      SourceWalker walker, Nesting nesting, Presence presence, @Nullable SourceLoader rebuilder) {
    this.walker = walker;
    this.nesting = nesting;
    this.presence = presence;
    this.rebuilder = rebuilder;
  }

  @Override
  public Leaf open(LeafReaderContext leaf, Meter meter) {
    return new SourceLeaf(leaf, meter);
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceValues that
        && walker.equals(that.walker)
        && nesting.equals(that.nesting)
        && presence.equals(that.presence);
  }

  @Override
  public int hashCode() {
    return Objects.hash(walker, nesting, presence);
  }

  @Override
  public String toString() {
    return "_source" + walker.paths().stream().sorted().toList();
  }

  /** Parses a root's source once for all the nested documents in it. */
  private final class SourceLeaf implements Leaf {
    private final LeafReaderContext leaf;
    private final Meter meter;
    private @Nullable StoredFieldsCursor stored;
    private SourceLoader.@Nullable Leaf rebuilt;
    private int root = -1;
    private Source source = Source.empty(null);
    private @Nullable Level level;
    private List<Integer> documents = List.of();
    private List<List<String>> valuesByDocument = List.of();
    private long reserved;

    SourceLeaf(LeafReaderContext leaf, Meter meter) {
      this.leaf = leaf;
      this.meter = meter;
    }

    @Override
    public DocIdSetIterator candidates() throws IOException {
      return presence.documents(leaf);
    }

    @Override
    public List<String> values(int doc) throws IOException {
      Level ofDoc = nesting.levelOf(leaf, doc);
      if (ofDoc == null || !ofDoc.holdsField()) {
        return List.of();
      }
      BitSet roots = nesting.root().in(leaf);
      int rootOfDoc = roots == null ? doc : roots.nextSetBit(doc);
      if (rootOfDoc != root) {
        load(rootOfDoc);
      }
      if (!ofDoc.equals(level)) {
        walk(ofDoc);
      }
      return valuesByDocument.get(Collections.binarySearch(documents, doc));
    }

    private void load(int doc) throws IOException {
      if (stored == null) {
        Set<String> needed = rebuilder == null ? Set.of() : rebuilder.requiredStoredFields();
        stored = new StoredFieldsCursor(leaf, rebuilder == null, needed);
        rebuilt = rebuilder == null ? null : rebuilder.leaf(leaf.reader(), null);
      }
      LeafStoredFieldLoader fields = stored.load(doc);
      if (rebuilt == null && fields.source() == null) {
        throw new IllegalArgumentException(
            "cannot read the values of "
                + walker.paths()
                + " in a document that has no _source; search a [fuzzy_text] field");
      }
      source = rebuilt == null ? Source.fromBytes(fields.source()) : rebuilt.source(fields, doc);
      root = doc;
      level = null;
    }

    private void walk(Level wanted) throws IOException {
      BytesReference bytes = source.internalSourceRef();
      documents = wanted.within(leaf, nesting.root(), root);
      level = wanted;
      meter.spend(bytes.length());
      meter.release(reserved);
      reserved = bytes.length() < LARGE_SOURCE ? 0 : (long) HEAP_PER_SOURCE_BYTE * bytes.length();
      if (reserved > 0) {
        meter.reserve(reserved);
      }
      try (XContentParser parser =
          XContentHelper.createParser(
              XContentParserConfiguration.EMPTY, bytes, source.sourceContentType())) {
        valuesByDocument = walker.walk(parser, wanted.path(), meter);
      }
      if (valuesByDocument.size() < documents.size()) {
        documents = NonDocuments.withoutOrphans(leaf, documents);
      }
      if (valuesByDocument.size() != documents.size()) {
        throw new IllegalArgumentException(
            "cannot tell which nested document holds which value, since _source lacks some of the ["
                + wanted.path()
                + "] objects; search a [fuzzy_text] field, which keeps its own values");
      }
    }
  }
}
