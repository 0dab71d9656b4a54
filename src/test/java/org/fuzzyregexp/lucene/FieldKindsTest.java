package org.fuzzyregexp.lucene;

import static org.fuzzyregexp.lucene.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.rewrite.Ignore;
import org.junit.jupiter.api.Test;

/** The Lucene fields of each format, beside others and behind a reader that hides some. */
class FieldKindsTest {
  private static final String LONG = "hay ".repeat(5000) + "a néedle " + "hay ".repeat(5000);
  private static final Query PHRASE =
      new FuzzyRegexpQuery(FIELD, FuzzyRegexp.phrase("needle").fuzziness(0).compile());

  /** Lucene refuses a field whose options differ from those that the index has for its name. */
  @Test
  void theSingleFieldKeepsTheOptionsOfTheFirstRelease() {
    FieldType released = new FieldType();
    released.setIndexOptions(IndexOptions.DOCS);
    released.setOmitNorms(true);
    released.setTokenized(false);
    released.setDocValuesType(DocValuesType.BINARY);
    assertEquals(released, new FuzzyTextField(FIELD, "text").fieldType());
  }

  @Test
  void documentsThatIgnoreDifferentThingsAreAllFound() throws IOException {
    try (TestIndex index = TestIndex.of(List.of(LONG))) {
      index.writer.addDocument(FuzzyTextFields.of(FIELD, List.of(LONG), List.of(Ignore.MARKUP)));
      assertEquals(2, index.searcher().count(PHRASE));
    }
  }

  @Test
  void aMissingChunkIsAnError() throws IOException {
    try (TestIndex index = new TestIndex()) {
      List<Field> fields = FuzzyTextFields.of(FIELD, List.of(LONG));
      index.writer.addDocument(
          fields.stream()
              .filter(field -> !field.name().endsWith("r4") && !field.name().endsWith("r5"))
              .toList());
      IndexSearcher searcher = index.searcher();
      assertThrows(CorruptIndexException.class, () -> searcher.count(PHRASE));
    }
  }

  @Test
  void theIndexedFieldAloneDecidesWhatAReaderShows() throws IOException {
    try (TestIndex index = TestIndex.of(List.of(LONG))) {
      LeafReader segment = index.searcher().getIndexReader().leaves().get(0).reader();
      LeafReader granted = showing(segment, true);
      assertEquals(1, new IndexSearcher(granted).count(PHRASE));
      assertEquals(List.of(LONG), FuzzyTextField.values(granted, FIELD).get(0));
      LeafReader denied = showing(segment, false);
      assertEquals(0, new IndexSearcher(denied).count(PHRASE));
      assertNull(FuzzyTextField.values(denied, FIELD).get(0));
    }
  }

  /** Shows only the indexed field, or all but it. */
  private static LeafReader showing(LeafReader segment, boolean theField) {
    return new FilterLeafReader(segment) {
      @Override
      public Terms terms(String name) throws IOException {
        return name.equals(FIELD) == theField ? in.terms(name) : null;
      }

      @Override
      public BinaryDocValues getBinaryDocValues(String name) throws IOException {
        return name.equals(FIELD) == theField ? in.getBinaryDocValues(name) : null;
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return null;
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }
}
