package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.BlockSourceReader;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.lookup.Source;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.fuzzyregexp.limit.Meter;

/**
 * Gives ES|QL a field's values from {@code _source}, as it gets those of a {@code text} field. So
 * documents that are older than a multi-field have values in its column, as they have hits.
 */
public final class SourceColumn implements ValueFetcher {
  private final SourceWalker walker;

  private SourceColumn(Set<String> sourcePaths) {
    walker = new SourceWalker(sourcePaths, false, null);
  }

  /** A loader of the values under some paths. */
  public static BlockLoader loader(Set<String> sourcePaths) {
    return new BlockSourceReader.BytesRefsBlockLoader(
        new SourceColumn(sourcePaths), BlockSourceReader.lookupMatchingAll());
  }

  @Override
  public List<Object> fetchValues(Source source, int doc, List<Object> ignored) throws IOException {
    List<Object> values = new ArrayList<>();
    try (XContentParser parser =
        XContentHelper.createParser(
            XContentParserConfiguration.EMPTY,
            source.internalSourceRef(),
            source.sourceContentType())) {
      walker.walk(parser, SourceWalker.ROOT, Meter.unlimited()).forEach(values::addAll);
    }
    return values;
  }

  @Override
  public StoredFieldsSpec storedFieldsSpec() {
    return StoredFieldsSpec.NEEDS_SOURCE;
  }
}
