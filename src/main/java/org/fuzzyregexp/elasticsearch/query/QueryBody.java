package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.AbstractQueryBuilder;
import org.elasticsearch.xcontent.XContentLocation;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.dsl.Input;
import org.jspecify.annotations.Nullable;

/**
 * All that follows a query's name. An object of one member is a field with its keys, even if the
 * field is called {@code value} or {@code fields}. An object of more has the keys themselves, with
 * {@code fields} among them.
 *
 * @param name the query's {@code _name}
 */
public record QueryBody(
    FieldList fields, QueryOptions options, float boost, @Nullable String name) {
  private static final Set<String> OUTER_KEYS = Set.of(FieldList.KEY, "boost", "_name");

  /** Parses the object that the parser is at, and checks the pattern and the limits. */
  public static QueryBody parse(QueryKind kind, XContentParser parser) throws IOException {
    if (parser.nextToken() != Token.FIELD_NAME) {
      throw malformed(kind, parser, "needs a field");
    }
    String first = parser.currentName();
    if (QueryOptionsBuilder.isKey(first) || OUTER_KEYS.contains(first)) {
      return parseAmbiguous(kind, parser, first);
    }
    parser.nextToken();
    OuterKeys outer = new OuterKeys(false);
    QueryOptions options = QueryOptionsParser.parse(kind, parser, outer);
    if (parser.nextToken() != Token.END_OBJECT) {
      throw twoFields(kind, parser, first, parser.currentName());
    }
    return new QueryBody(FieldList.of(first), options, outer.boost, outer.name);
  }

  /** Only what follows the first member tells whether that was a key or a field. */
  private static QueryBody parseAmbiguous(QueryKind kind, XContentParser parser, String first)
      throws IOException {
    XContentLocation place = parser.getTokenLocation();
    try {
      Map<String, @Nullable Object> keys = new LinkedHashMap<>();
      boolean isObject = parser.nextToken() == Token.START_OBJECT;
      if (isObject) {
        readMembers(parser, keys);
      } else {
        keys.put("value", QueryOptionsParser.valueOf("value", parser));
      }
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      members.put(first, isObject ? keys : keys.get("value"));
      readMembers(parser, members);
      boolean isField = members.size() == 1;
      OuterKeys outer = new OuterKeys(!isField);
      if (!isField && !members.containsKey(FieldList.KEY)) {
        throw malformed(
            kind, parser, "needs one field, or the key [fields], but found " + members.keySet());
      }
      QueryOptions options = QueryOptions.parse(kind, isField ? keys : members, outer);
      return new QueryBody(outer.fieldsOr(first), options, outer.boost, outer.name);
    } catch (IllegalArgumentException e) {
      throw new ParsingException(place, "[{}] {}", kind.queryName(), e.getMessage());
    }
  }

  private static void readMembers(XContentParser parser, Map<String, @Nullable Object> members)
      throws IOException {
    while (parser.nextToken() == Token.FIELD_NAME) {
      String key = parser.currentName();
      parser.nextToken();
      members.put(key, QueryOptionsParser.valueOf(key, parser));
    }
  }

  private static ParsingException twoFields(
      QueryKind kind, XContentParser parser, String first, String second) {
    return malformed(
        kind, parser, "takes one field, but found [" + first + "] and [" + second + "]");
  }

  private static ParsingException malformed(QueryKind kind, XContentParser parser, String fault) {
    String forms =
        """
        {"%1$s": {"my_field": {"value": "pattern", "fuzziness": 1}}} or \
        {"%1$s": {"value": "pattern", "fields": ["title", "body"]}}""";
    return new ParsingException(
        parser.getTokenLocation(),
        "[{}] {}; write {}",
        kind.queryName(),
        fault,
        forms.formatted(kind.queryName()));
  }

  /**
   * Writes all but the boost and the name. A wildcard travels in the key {@code fields}, so that an
   * older node refuses it and does not take it for an unmapped field.
   */
  public static void write(FieldList fields, QueryOptions options, StreamOutput out)
      throws IOException {
    boolean isPlain = fields.isOneName() && !fields.hasWildcard();
    out.writeString(fields.firstName());
    options.writeTo(out, isPlain ? Map.of() : Map.of(FieldList.KEY, fields.written()));
  }

  /** Reads what {@link #write} wrote. */
  public static QueryBody readFrom(QueryKind kind, StreamInput in) throws IOException {
    String first = in.readString();
    OuterKeys outer = new OuterKeys(true);
    QueryOptions options = QueryOptions.readFrom(kind, in, outer);
    return new QueryBody(outer.fieldsOr(first), options, outer.boost, outer.name);
  }

  /** The keys that are not part of {@link QueryOptions}. */
  private static final class OuterKeys implements QueryOptions.OtherKeys {
    private final boolean takesFields;
    private @Nullable FieldList fields;
    private float boost = AbstractQueryBuilder.DEFAULT_BOOST;
    private @Nullable String name;

    OuterKeys(boolean takesFields) {
      this.takesFields = takesFields;
    }

    FieldList fieldsOr(String field) {
      return fields != null ? fields : FieldList.of(field);
    }

    @Override
    public boolean read(Input key) {
      switch (key.place()) {
        case FieldList.KEY -> {
          if (!takesFields) {
            throw new IllegalArgumentException(
                "takes a field's name around the keys or [fields] among them, but not both");
          }
          fields = FieldList.read(key);
        }
        case "boost" -> {
          String expected = "a number, zero or more";
          boost = (float) key.number(expected);
          if (Float.compare(boost, 0) < 0 || Float.isInfinite(boost)) {
            throw key.expected(expected);
          }
        }
        case "_name" -> name = key.text("a string");
        default -> {
          return false;
        }
      }
      return true;
    }
  }
}
