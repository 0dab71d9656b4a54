package org.fuzzyregexp.elasticsearch.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.elasticsearch.query.FieldList.WeightedField;
import org.fuzzyregexp.elasticsearch.values.Nesting;
import org.fuzzyregexp.elasticsearch.values.StringField;

/**
 * Turns names and wildcards into the fields to search on one shard. A name is always searched. A
 * wildcard adds the fields of strings that the user may read, but only one of those that have the
 * same values: a field, its multi-fields and the aliases of either.
 */
record FieldExpansion(SearchExecutionContext context, Predicate<String> visible) {
  /** A field that is matched more than once gets the highest of its weights. */
  List<WeightedField> of(FieldList fields) {
    Map<String, Float> chosen = new LinkedHashMap<>();
    Map<String, List<WeightedField>> matchedByOrigin = new TreeMap<>();
    for (WeightedField entry : fields.entries()) {
      if (!entry.isWildcard() || context.getMappingLookup().getMapper(entry.name()) != null) {
        chosen.merge(entry.name(), entry.weight(), Math::max);
        continue;
      }
      for (String name : matches(entry.name())) {
        matchedByOrigin
            .computeIfAbsent(originOf(name), origin -> new ArrayList<>())
            .add(new WeightedField(name, entry.weight()));
      }
    }
    Map<String, String> namedByOrigin = new LinkedHashMap<>();
    if (!matchedByOrigin.isEmpty()) {
      chosen.keySet().stream()
          .filter(this::isSearchable)
          .forEach(name -> namedByOrigin.putIfAbsent(originOf(name), name));
    }
    matchedByOrigin.forEach(
        (origin, same) -> {
          String name = namedByOrigin.getOrDefault(origin, preferred(origin, same));
          same.forEach(entry -> chosen.merge(name, entry.weight(), Math::max));
        });
    if (chosen.size() > IndexSearcher.getMaxClauseCount()) {
      throw new IllegalArgumentException(
          "[fields] stands for "
              + chosen.size()
              + " fields, but this node allows a query "
              + IndexSearcher.getMaxClauseCount()
              + " clauses; name fewer, or give their values to one field with [copy_to]");
    }
    return chosen.entrySet().stream()
        .map(each -> new WeightedField(each.getKey(), each.getValue()))
        .toList();
  }

  private List<String> matches(String wildcard) {
    Set<String> names = new TreeSet<>(context.getMatchingFieldNames(wildcard));
    if (wildcard.endsWith(".*")) {
      // The mapping does not list the keys of a flattened field. Its root has the values of all.
      for (String name :
          context.getMatchingFieldNames(wildcard.substring(0, wildcard.length() - 2))) {
        if (isSearchable(name) && context.getFieldType(name).typeName().equals("flattened")) {
          names.add(name);
        }
      }
    }
    return names.stream().filter(this::isSearchable).toList();
  }

  /** As in any query, a field in a nested object is reached only by a {@code nested} query. */
  private boolean isSearchable(String name) {
    MappedFieldType type = context.isFieldMapped(name) ? context.getFieldType(name) : null;
    return type != null
        && StringField.isString(type)
        && !context.isMetadataField(type.name())
        && visible.test(StringField.pathOf(type))
        && Nesting.of(context, StringField.pathOf(type))
            .isHeldAt(context.nestedScope().getObjectMapper());
  }

  private String pathOf(String name) {
    return StringField.pathOf(context.getFieldType(name));
  }

  /** The field that documents give the values to. */
  private String originOf(String name) {
    String parent = context.parentPath(pathOf(name));
    return parent != null ? parent : pathOf(name);
  }

  /** Kibana shows marks on the parent, which uses a fast multi-field by itself. */
  private String preferred(String origin, List<WeightedField> same) {
    Comparator<String> order =
        Comparator.comparing((String name) -> !pathOf(name).equals(origin))
            .thenComparing(
                name -> !context.getFieldType(name).typeName().equals(StringField.FAST_TYPE))
            .thenComparing(name -> !pathOf(name).equals(name));
    return same.stream().map(WeightedField::name).min(order).orElseThrow();
  }
}
