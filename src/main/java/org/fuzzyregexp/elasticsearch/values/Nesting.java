package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.util.BitSet;
import org.elasticsearch.common.lucene.search.Queries;
import org.elasticsearch.index.mapper.NestedLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of Lucene document that a field has to do with. Each nested object is a document of its
 * own, without a {@code _source}, that comes before the document which encloses it.
 *
 * @param levels the field's own level, then each that encloses it, ending with the root
 */
public record Nesting(List<Level> levels) {
  /**
   * The documents made of one nested path, or the root documents.
   *
   * @param holdsField whether a query finds the field in these documents
   * @param documents null if the mapping has nothing nested, so that all documents are roots
   */
  record Level(String path, boolean holdsField, @Nullable Members documents) {
    /** Null if the segment has none of these documents, or the mapping nothing nested. */
    @Nullable BitSet in(LeafReaderContext leaf) throws IOException {
      return documents == null ? null : documents.in(leaf);
    }

    boolean has(LeafReaderContext leaf, int doc) throws IOException {
      BitSet members = in(leaf);
      return documents == null || (members != null && members.get(doc));
    }

    /** Just past the document of this level before a given one; no document within is earlier. */
    int firstWithin(LeafReaderContext leaf, int doc) throws IOException {
      BitSet members = in(leaf);
      return doc == 0 || members == null ? doc : members.prevSetBit(doc - 1) + 1;
    }

    /** The documents of this level that lie within a document of this or an enclosing level. */
    List<Integer> within(LeafReaderContext leaf, Level outer, int doc) throws IOException {
      if (equals(outer)) {
        return List.of(doc);
      }
      BitSet members = in(leaf);
      List<Integer> inside = new ArrayList<>();
      if (members != null) {
        for (int inner = outer.firstWithin(leaf, doc); inner < doc; inner++) {
          if (members.get(inner)) {
            inside.add(inner);
          }
        }
      }
      return inside;
    }
  }

  /** The documents that a filter matches. */
  record Members(Query filter, BitSetProducer cached) {
    Members(Query filter, SearchExecutionContext context) {
      this(filter, context.bitsetFilter(filter));
    }

    /** The server's cache refuses the view of a segment that a highlighter searches. */
    @Nullable BitSet in(LeafReaderContext leaf) throws IOException {
      boolean isCacheable = leaf.reader().getCoreCacheHelper() != null;
      return (isCacheable ? cached : new QueryBitSetProducer(filter)).getBitSet(leaf);
    }
  }

  /** Looks up where a field lies in the mapping. */
  public static Nesting of(SearchExecutionContext context, String field) {
    NestedLookup lookup = context.nestedLookup();
    if (lookup.getNestedMappers().isEmpty()) {
      return new Nesting(List.of(new Level(SourceWalker.ROOT, true, null)));
    }
    List<Level> levels = new ArrayList<>();
    boolean held = true;
    boolean heldByRoot = false;
    for (String path = lookup.getNestedParent(field);
        path != null;
        path = lookup.getNestedParent(path)) {
      NestedObjectMapper nested = Objects.requireNonNull(lookup.getNestedMappers().get(path));
      levels.add(new Level(path, held, new Members(nested.nestedTypeFilter(), context)));
      heldByRoot |= held && nested.isIncludeInRoot();
      held &= nested.isIncludeInParent();
    }
    Members roots = new Members(Queries.newNonNestedFilter(context.indexVersionCreated()), context);
    levels.add(new Level(SourceWalker.ROOT, held || heldByRoot, roots));
    return new Nesting(List.copyOf(levels));
  }

  /**
   * The documents that hold the field for a hit: the hit itself, the nested documents within it, or
   * none if the field lies outside it. Documents are counted within the segment.
   */
  public List<Integer> holders(LeafReaderContext leaf, int hit) throws IOException {
    Level level = levelOf(leaf, hit);
    return level == null
        ? List.of()
        : NonDocuments.withoutOrphans(leaf, own().within(leaf, level, hit));
  }

  /** Whether a query on the documents of a nested path, or else on roots, finds the field there. */
  public boolean isHeldAt(@Nullable NestedObjectMapper scope) {
    String path = scope == null ? SourceWalker.ROOT : scope.fullPath();
    return levels.stream().anyMatch(level -> level.path().equals(path) && level.holdsField());
  }

  boolean isNested() {
    return levels.size() > 1;
  }

  Level own() {
    return levels.get(0);
  }

  Level root() {
    return levels.get(levels.size() - 1);
  }

  /** The document's level, or null if it neither holds the field nor encloses one that does. */
  @Nullable Level levelOf(LeafReaderContext leaf, int doc) throws IOException {
    for (Level level : levels) {
      if (level.has(leaf, doc)) {
        return level;
      }
    }
    return null;
  }
}
