package org.fuzzyregexp.elasticsearch.fetch;

import java.io.IOException;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.plugins.SearchPlugin.SearchExtSpec;
import org.elasticsearch.search.SearchExtBuilder;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;

/** The section {@code "ext": {"fuzzy_regexp": {}}} of a search, which asks for reports. */
public final class ReportExt extends SearchExtBuilder {
  static final String NAME = "fuzzy_regexp";

  /** What the plugin registers. */
  public static final SearchExtSpec<ReportExt> SPEC =
      new SearchExtSpec<>(NAME, in -> new ReportExt(), ReportExt::parse);

  private ReportExt() {}

  private static ReportExt parse(XContentParser parser) throws IOException {
    if (parser.currentToken() != XContentParser.Token.START_OBJECT) {
      throw new ParsingException(
          parser.getTokenLocation(), "[ext." + NAME + "] must be the empty object {}");
    }
    if (parser.nextToken() != XContentParser.Token.END_OBJECT) {
      throw new ParsingException(
          parser.getTokenLocation(),
          "[ext.{}] takes no keys, but got [{}]; put options under [report] in the query",
          NAME,
          parser.currentName());
    }
    return new ReportExt();
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }

  @Override
  public void writeTo(StreamOutput out) {}

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    return builder.startObject(NAME).endObject();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ReportExt;
  }

  @Override
  public int hashCode() {
    return NAME.hashCode();
  }
}
