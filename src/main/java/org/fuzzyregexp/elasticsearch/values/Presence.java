package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.elasticsearch.index.IndexVersions;
import org.elasticsearch.index.mapper.FieldNamesFieldMapper;
import org.elasticsearch.index.mapper.IgnoredFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the index which documents need reading, so that a rare field costs little. It is more
 * than an {@code exists} query, which passes over values beyond {@code ignore_above}.
 *
 * @param field one whose every value leaves a trace in the index, or null to read all documents
 * @param fastField the documents that have this field need no reading
 */
record Presence(@Nullable String field, Nesting nesting, @Nullable String fastField) {
  private static final Set<String> TRACED_TYPES = Set.of("text", "match_only_text", "keyword");

  static Presence of(
      SearchExecutionContext context,
      MappedFieldType type,
      Nesting nesting,
      @Nullable String fastField) {
    // Older indices may lack the _ignored and _field_names terms.
    boolean traced =
        TRACED_TYPES.contains(type.typeName())
            && (type.isSearchable() || type.hasDocValues())
            && context.indexVersionCreated().onOrAfter(IndexVersions.V_8_0_0);
    return new Presence(traced ? type.name() : null, nesting, fastField);
  }

  /** At least the documents that have a value but not the fast field. */
  DocIdSetIterator documents(LeafReaderContext leaf) throws IOException {
    LeafReader reader = leaf.reader();
    if (field == null) {
      return DocIdSetIterator.all(reader.maxDoc());
    }
    // A document with the fast field has this one too, so equal counts mean equal sets.
    if (fastField != null && mostDocuments(reader, field) <= docCount(reader, fastField)) {
      return DocIdSetIterator.empty();
    }
    List<DocIdSetIterator> traces = new ArrayList<>();
    NumericDocValues norms = reader.getNormValues(field);
    addIfAny(traces, norms != null ? norms : docValues(reader, field));
    addIfAny(traces, reader.postings(named(field), PostingsEnum.NONE));
    if (reader.docFreq(ignoredTerm(field)) > 0) {
      traces.add(ignored(leaf, field));
    }
    if (traces.size() < 2) {
      return traces.isEmpty() ? DocIdSetIterator.empty() : traces.get(0);
    }
    FixedBitSet union = new FixedBitSet(reader.maxDoc());
    for (DocIdSetIterator trace : traces) {
      union.or(trace);
    }
    return new BitSetIterator(union, union.cardinality());
  }

  /**
   * At least the documents in which a value of a field was too long to index. The server notes that
   * on the root only, so all the nested documents of such a root count.
   */
  DocIdSetIterator ignored(LeafReaderContext leaf, String name) throws IOException {
    PostingsEnum roots = leaf.reader().postings(ignoredTerm(name), PostingsEnum.NONE);
    if (roots == null || !nesting.isNested()) {
      return roots == null ? DocIdSetIterator.empty() : roots;
    }
    FixedBitSet blocks = new FixedBitSet(leaf.reader().maxDoc());
    for (int root = roots.nextDoc(); root != PostingsEnum.NO_MORE_DOCS; root = roots.nextDoc()) {
      blocks.set(nesting.root().firstWithin(leaf, root), root + 1);
    }
    return new BitSetIterator(blocks, blocks.cardinality());
  }

  /** An upper bound on the documents with a value, from the segment's statistics. */
  private long mostDocuments(LeafReader reader, String field) throws IOException {
    long most = reader.docFreq(ignoredTerm(field));
    if (most > 0 && nesting.isNested()) {
      return reader.maxDoc();
    }
    most += reader.docFreq(named(field));
    NumericDocValues norms = reader.getNormValues(field);
    if (norms != null) {
      most += norms.cost();
    } else if (docValues(reader, field) != null) {
      // Of the traced types only a keyword is sure to have a term for each of its doc values.
      boolean isKeyword = reader.getSortedSetDocValues(field) != null;
      most += isKeyword && reader.terms(field) != null ? docCount(reader, field) : reader.maxDoc();
    }
    return Math.min(most, reader.maxDoc());
  }

  private static int docCount(LeafReader reader, String field) throws IOException {
    return Terms.getTerms(reader, field).getDocCount();
  }

  private static @Nullable DocIdSetIterator docValues(LeafReader reader, String field)
      throws IOException {
    return FieldExistsQuery.getDocValuesDocIdSetIterator(field, reader);
  }

  private static void addIfAny(List<DocIdSetIterator> traces, @Nullable DocIdSetIterator trace) {
    if (trace != null) {
      traces.add(trace);
    }
  }

  private static Term named(String field) {
    return new Term(FieldNamesFieldMapper.NAME, field);
  }

  private static Term ignoredTerm(String field) {
    return new Term(IgnoredFieldMapper.NAME, field);
  }
}
