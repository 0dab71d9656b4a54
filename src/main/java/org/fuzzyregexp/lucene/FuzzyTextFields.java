package org.fuzzyregexp.lucene;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.document.Field;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.stored.BlockedTextField;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;

/**
 * Text that {@link FuzzyRegexpQuery} searches quickly, however long it is and also with differences
 * ignored. It takes several Lucene fields, whose names begin with the given one; add them all.
 *
 * <pre>{@code
 * FuzzyTextFields.of("body", List.of("first value", "second value")).forEach(document::add);
 * }</pre>
 *
 * <p>Lucene does not let one name have both these fields and a {@link FuzzyTextField} in an index.
 */
public final class FuzzyTextFields {
  /** The format that this class writes. */
  public static final int FORMAT_VERSION = TextFormat.NEWEST_VERSION;

  private FuzzyTextFields() {}

  /** The fields for all of a document's values, fast for phrases with their default list. */
  public static List<Field> of(String name, List<String> values) {
    return of(name, values, TextFormat.newest(Rewriter.DEFAULT));
  }

  /** The fields of a text that is fast for patterns that ignore just these differences, or none. */
  public static List<Field> of(String name, List<String> values, Collection<Ignore> ignore) {
    return of(name, values, TextFormat.newest(Rewriter.of(ignore)));
  }

  static List<Field> of(String name, List<String> values, TextFormat format) {
    List<Field> fields = new ArrayList<>();
    if (!values.isEmpty()) {
      BlockedTextField field = new BlockedTextField(name, format);
      fields.add(field);
      values.forEach(value -> field.add(Objects.requireNonNull(value, "value"), fields::add));
    }
    return fields;
  }
}
