package org.fuzzyregexp.elasticsearch.ingest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.ingest.AbstractProcessor;
import org.elasticsearch.ingest.IngestDocument;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.jspecify.annotations.Nullable;

/** Writes the named groups of a field's best match into the document. */
final class GroupProcessor extends AbstractProcessor {
  private final String field;
  private final String targetPrefix;
  private final boolean ignoreMissing;
  private final BestMatches matches;

  GroupProcessor(
      @Nullable String tag,
      @Nullable String description,
      String field,
      String targetPrefix,
      boolean ignoreMissing,
      BestMatches matches) {
    super(tag, description);
    this.field = field;
    this.targetPrefix = targetPrefix;
    this.ignoreMissing = ignoreMissing;
    this.matches = matches;
  }

  @Override
  public String getType() {
    return NodeServices.NAME;
  }

  @Override
  public IngestDocument execute(IngestDocument document) {
    Object given = document.getFieldValue(field, Object.class, /* ignoreMissing= */ true);
    if (given == null && !ignoreMissing) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] the document has no value in ["
              + field
              + "]; set [ignore_missing: true] to let such documents pass");
    }
    List<String> values = new ArrayList<>();
    addValues(given, values);
    Match best = matches.bestIn(values);
    if (best != null) {
      textsByName(best)
          .forEach(
              (name, texts) ->
                  document.setFieldValue(
                      targetPrefix + name, texts.size() == 1 ? texts.get(0) : texts));
    }
    return document;
  }

  private void addValues(@Nullable Object given, List<String> values) {
    if (given instanceof List<?> list) {
      list.forEach(element -> addValues(element, values));
    } else if (given instanceof String || given instanceof Number || given instanceof Boolean) {
      values.add(given.toString());
    } else if (given != null) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] the field ["
              + field
              + "] must hold a string or an array of strings; name one of its members instead");
    }
  }

  private static Map<String, List<String>> textsByName(Match match) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (GroupMatch group : match.groups()) {
      if (group.name() != null) {
        texts.computeIfAbsent(group.name(), unused -> new ArrayList<>()).add(group.text());
      }
    }
    return texts;
  }
}
