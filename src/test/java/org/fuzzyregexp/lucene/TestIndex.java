package org.fuzzyregexp.lucene;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.IOUtils;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Rewriter;

/** An index in memory. Its documents are numbered as they are added, and keep their numbers. */
final class TestIndex implements Closeable {
  static final String FIELD = "body";
  private static final String NUMBER = "number";

  final IndexWriter writer;
  private final List<List<String>> documents = new ArrayList<>();
  private final List<Closeable> readers = new ArrayList<>();

  private final TextFormat format;

  TestIndex() throws IOException {
    this(TextFormat.newest(Rewriter.DEFAULT));
  }

  TestIndex(TextFormat format) throws IOException {
    this.format = format;
    IndexWriterConfig config =
        new IndexWriterConfig().setMergeScheduler(new SerialMergeScheduler());
    writer = new IndexWriter(new ByteBuffersDirectory(), config.setUseCompoundFile(false));
  }

  /** One segment with a document for each text. */
  static TestIndex of(List<String> texts) throws IOException {
    TestIndex index = new TestIndex();
    for (String text : texts) {
      index.add(List.of(text), true);
    }
    return index;
  }

  /** A query that uses the n-grams however small the index is. */
  static FuzzyRegexpQuery.Builder filtered(FuzzyRegexp regexp) {
    return FuzzyRegexpQuery.builder(regexp).field(FIELD).alwaysFilter(true);
  }

  static Term number(int number) {
    return new Term(NUMBER, Integer.toString(number));
  }

  /** Values that are not indexed can still be had from {@link #source}. */
  int add(List<String> values, boolean indexed) throws IOException {
    int number = documents.size();
    Document document = new Document();
    document.add(new NumericDocValuesField(NUMBER, number));
    document.add(new StringField(NUMBER, Integer.toString(number), Field.Store.NO));
    if (indexed && format.hasBlocks()) {
      FuzzyTextFields.of(FIELD, values, format).forEach(document::add);
    } else if (indexed && !values.isEmpty()) {
      FuzzyTextField field = new FuzzyTextField(FIELD, values.get(0));
      values.subList(1, values.size()).forEach(field::add);
      document.add(field);
    }
    writer.addDocument(document);
    documents.add(values);
    return number;
  }

  /** Sees what has been added so far, and has no cache. */
  IndexSearcher searcher() throws IOException {
    DirectoryReader reader = DirectoryReader.open(writer);
    readers.add(reader);
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** The values of every document; it notes the number of each that it is asked for. */
  ValueSource source(Collection<Integer> loaded) {
    return new ValueSource() {
      @Override
      public Leaf open(LeafReaderContext segment, Meter meter) throws IOException {
        NumericDocValues numbers = DocValues.getNumeric(segment.reader(), NUMBER);
        return new Leaf() {
          @Override
          public DocIdSetIterator candidates() {
            return DocIdSetIterator.all(segment.reader().maxDoc());
          }

          @Override
          public List<String> values(int doc) throws IOException {
            int number = numberOf(numbers, doc);
            loaded.add(number);
            return documents.get(number);
          }
        };
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private static int numberOf(NumericDocValues numbers, int doc) throws IOException {
    if (doc < numbers.docID() || !numbers.advanceExact(doc)) {
      throw new AssertionError("document " + doc + " was asked for out of order");
    }
    return (int) numbers.longValue();
  }

  /** The score of every hit, by its number. */
  static Map<Integer, Float> scores(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(
        query,
        new CollectorManager<ScoreCollector, Map<Integer, Float>>() {
          @Override
          public ScoreCollector newCollector() {
            return new ScoreCollector();
          }

          @Override
          public Map<Integer, Float> reduce(Collection<ScoreCollector> collectors) {
            Map<Integer, Float> all = new TreeMap<>();
            collectors.forEach(collector -> all.putAll(collector.scores));
            return all;
          }
        });
  }

  /** How many documents the first phase proposes. */
  static int candidates(IndexSearcher searcher, Query query) throws IOException {
    Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE, 1);
    int count = 0;
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Scorer scorer = weight.scorer(segment);
      while (scorer != null
          && scorer.twoPhaseIterator().approximation().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        count++;
      }
    }
    return count;
  }

  private static final class ScoreCollector extends SimpleCollector {
    final Map<Integer, Float> scores = new TreeMap<>();
    private NumericDocValues numbers;
    private Scorable scorer;

    @Override
    protected void doSetNextReader(LeafReaderContext segment) throws IOException {
      numbers = DocValues.getNumeric(segment.reader(), NUMBER);
    }

    @Override
    public void setScorer(Scorable scorer) {
      this.scorer = scorer;
    }

    @Override
    public void collect(int doc) throws IOException {
      scores.put(numberOf(numbers, doc), scorer.score());
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE;
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(readers);
    writer.rollback();
  }
}
