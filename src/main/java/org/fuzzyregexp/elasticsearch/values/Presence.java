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
    return new Presence(isTraced(context, type) ? type.name() : null, nesting, fastField);
  }

  /** Whether each value leaves a trace. Older indices may lack _ignored and _field_names terms. */
  static boolean isTraced(SearchExecutionContext context, MappedFieldType type) {
    return TRACED_TYPES.contains(type.typeName())
        && (type.isSearchable() || type.hasDocValues())
        && context.indexVersionCreated().onOrAfter(IndexVersions.V_8_0_0);
  }

  /** At least the documents that have a value but not the fast field. All of them can be read. */
  DocIdSetIterator documents(LeafReaderContext leaf) throws IOException {
    LeafReader reader = leaf.reader();
    if (field == null) {
      return NonDocuments.without(leaf, DocIdSetIterator.all(reader.maxDoc()));
    }
    // A document with the fast field has this one too, so equal counts mean equal sets. A
    // highlighter's view of a segment, which no cache takes, has the terms of one document only.
    if (fastField != null
        && reader.getCoreCacheHelper() != null
        && mostDocuments(reader, field) <= docCount(reader, fastField)) {
      return DocIdSetIterator.empty();
    }
    List<DocIdSetIterator> traces = traces(reader, field);
    if (reader.docFreq(ignoredTerm(field)) > 0) {
      traces.add(ignored(leaf, field));
    }
    return NonDocuments.without(
        leaf, traces.size() == 1 ? traces.get(0) : iterator(union(reader, traces)));
  }

  /** The documents in which a field left a trace, or null if it left none in the segment. */
  static @Nullable FixedBitSet traced(LeafReader reader, String field) throws IOException {
    List<DocIdSetIterator> traces = traces(reader, field);
    return traces.isEmpty() ? null : union(reader, traces);
  }

  /** The root documents in which the field ignored a value, as too long or as malformed. */
  static DocIdSetIterator rootsThatIgnored(LeafReader reader, String field) throws IOException {
    PostingsEnum roots = reader.postings(ignoredTerm(field), PostingsEnum.NONE);
    return roots == null ? DocIdSetIterator.empty() : roots;
  }

  private static List<DocIdSetIterator> traces(LeafReader reader, String field) throws IOException {
    List<DocIdSetIterator> traces = new ArrayList<>();
    NumericDocValues norms = reader.getNormValues(field);
    addIfAny(traces, norms != null ? norms : docValues(reader, field));
    addIfAny(traces, reader.postings(named(field), PostingsEnum.NONE));
    return traces;
  }

  private static FixedBitSet union(LeafReader reader, List<DocIdSetIterator> traces)
      throws IOException {
    FixedBitSet union = new FixedBitSet(traces.isEmpty() ? 0 : reader.maxDoc());
    for (DocIdSetIterator trace : traces) {
      union.or(trace);
    }
    return union;
  }

  private static DocIdSetIterator iterator(FixedBitSet documents) {
    return new BitSetIterator(documents, documents.cardinality());
  }

  /**
   * At least the documents in which a value of a field was too long to index. The server notes that
   * on the root only, so all the nested documents of such a root count.
   */
  DocIdSetIterator ignored(LeafReaderContext leaf, String name) throws IOException {
    DocIdSetIterator roots = rootsThatIgnored(leaf.reader(), name);
    if (roots.cost() == 0 || !nesting.isNested()) {
      return roots;
    }
    FixedBitSet blocks = new FixedBitSet(leaf.reader().maxDoc());
    for (int root = roots.nextDoc(); root != PostingsEnum.NO_MORE_DOCS; root = roots.nextDoc()) {
      blocks.set(nesting.root().firstWithin(leaf, root), root + 1);
    }
    return iterator(blocks);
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
