package org.fuzzyregexp.elasticsearch.mapping;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.breaker.NoopCircuitBreaker;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.fieldvisitor.StoredFieldLoader;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.BlockLoaderStoredFieldsFromLeafLoader;
import org.elasticsearch.index.mapper.MappedFieldType.BlockLoaderContext;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MapperService;
import org.elasticsearch.index.mapper.MapperServiceTestCase;
import org.elasticsearch.index.mapper.SourceFieldMetrics;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.index.mapper.TestBlock;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.Plugin;

/** Loads a {@code fuzzy_text} column as ES|QL does, with the server's own test framework. */
public class ColumnTests extends MapperServiceTestCase {
  private static final String MAPPING =
      """
      {"_doc": {%s "properties": {
        "alone": {"type": "fuzzy_text"}, "copied": {"type": "keyword", "copy_to": "alone"},
        "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}}}""";

  /** The plugin itself needs a running node. */
  private static final class FieldPlugin extends Plugin implements MapperPlugin {
    @Override
    public Map<String, Mapper.TypeParser> getMappers() {
      return Map.of(FuzzyTextFieldMapper.CONTENT_TYPE, FuzzyTextFieldMapper.PARSER);
    }
  }

  @Override
  protected Collection<? extends Plugin> getPlugins() {
    return List.of(new FieldPlugin());
  }

  public void testAColumnHasTheValuesAsTheyWereGiven() throws IOException {
    for (String mode : List.of("stored", "synthetic")) {
      Settings settings = Settings.builder().put("index.mapping.source.mode", mode).build();
      MapperService mapping = createMapperService(settings, MAPPING.formatted(""));
      String document = "{\"alone\": \"Procédé 😀\", \"body\": [\"b\", null, \"\", \"b\"]}";
      assertEquals(new BytesRef("Procédé 😀"), cell(mapping, "alone", document));
      assertEquals(values("b", "", "b"), cell(mapping, "body.fuzzy", document));
      assertEquals(
          values("a", "c"), cell(mapping, "alone", "{\"alone\": \"a\", \"copied\": \"c\"}"));
      assertNull(cell(mapping, "body.fuzzy", "{\"alone\": \"a\", \"body\": null}"));
    }
  }

  public void testAColumnIsNullWithoutSource() throws IOException {
    String disabled = MAPPING.formatted("\"_source\": {\"enabled\": false},");
    assertNull(cell(createMapperService(Settings.EMPTY, disabled), "alone", "{\"alone\": \"a\"}"));
  }

  private static List<BytesRef> values(String... texts) {
    return Arrays.stream(texts).map(BytesRef::new).toList();
  }

  private Object cell(MapperService mapping, String field, String document) throws IOException {
    BlockLoader loader = mapping.fieldType(field).blockLoader(contextOf(mapping));
    SourceLoader sources = mapping.mappingLookup().newSourceLoader(null, SourceFieldMetrics.NOOP);
    StoredFieldLoader stored =
        StoredFieldLoader.create(
            loader.rowStrideStoredFieldSpec().requiresSource(), sources.requiredStoredFields());
    // The framework's own index needs a native library that only a distribution has.
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocuments(mapping.documentMapper().parse(source(document)).docs());
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        LeafReaderContext segment = reader.leaves().get(0);
        BlockLoaderStoredFieldsFromLeafLoader row =
            new BlockLoaderStoredFieldsFromLeafLoader(
                stored.getLoader(segment, null), sources.leaf(segment.reader(), null));
        row.advanceTo(0);
        BlockLoader.Builder column = loader.builder(TestBlock.factory(), 1);
        rowsOf(loader, segment).read(0, row, column);
        return ((TestBlock) column.build()).get(0);
      }
    }
  }

  /** Each release of the server adds methods to the interface, and the loader needs only one. */
  private static BlockLoaderContext contextOf(MapperService mapping) {
    return (BlockLoaderContext)
        Proxy.newProxyInstance(
            BlockLoaderContext.class.getClassLoader(),
            new Class<?>[] {BlockLoaderContext.class},
            (proxy, method, arguments) -> {
              assertEquals("sourcePaths", method.getName());
              return mapping.mappingLookup().sourcePaths((String) arguments[0]);
            });
  }

  /** The method takes a circuit breaker too in 9.5. */
  private static BlockLoader.RowStrideReader rowsOf(BlockLoader loader, LeafReaderContext segment) {
    Method open =
        Arrays.stream(BlockLoader.class.getMethods())
            .filter(method -> method.getName().equals("rowStrideReader"))
            .findFirst()
            .orElseThrow();
    try {
      return (BlockLoader.RowStrideReader)
          (open.getParameterCount() == 1
              ? open.invoke(loader, segment)
              : open.invoke(loader, new NoopCircuitBreaker("test"), segment));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
