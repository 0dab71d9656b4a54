package org.fuzzyregexp.elasticsearch.runtime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.logging.HeaderWarning;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.OlderNodes;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.jspecify.annotations.Nullable;

/** Finds our scripts in a mapping and compiles them. What else is wrong there is the server's. */
final class MappedScripts {
  private MappedScripts() {}

  /** Throws an {@link IllegalArgumentException} that names the field with a bad script. */
  static void check(Map<String, Object> mapping) {
    Map<String, Object> root = mapping.containsKey("_doc") ? object(mapping.get("_doc")) : mapping;
    object(root.get("runtime")).forEach((name, field) -> checkRuntimeField(name, object(field)));
    refuseInIndexedFields(root);
    if (root.get("dynamic_templates") instanceof List<?> templates) {
      for (Object named : templates) {
        object(named)
            .forEach(
                (name, template) -> {
                  checkRuntimeField(name, object(object(template).get("runtime")));
                  refuseInIndexedField(name, object(object(template).get("mapping")));
                });
      }
    }
  }

  private static void checkRuntimeField(String name, Map<String, Object> field) {
    Map<String, Object> written = object(field.get("script"));
    if (!isOurs(written) || !(written.get("source") instanceof String source)) {
      return;
    }
    // An older node could not open the index.
    OlderNodes.refuse("a [fuzzy_regexp] script");
    GroupScript script;
    try {
      script = GroupScript.compile(source, object(written.get("params")));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in the runtime field [" + name + "]: " + e.getMessage());
    }
    QueryOptions.warn(script.regexp());
    for (String subField : object(field.get("fields")).keySet()) {
      if (!script.regexp().program().pattern().groupNames().containsValue(subField)) {
        HeaderWarning.addWarning(
            "[{}] [{}.{}] will have no values, since the pattern has no group (?<{}>...)",
            NodeServices.NAME,
            name,
            subField,
            subField);
      }
    }
  }

  private static void refuseInIndexedFields(Map<String, Object> parent) {
    for (String key : List.of("properties", "fields")) {
      object(parent.get(key)).forEach((name, field) -> refuseInIndexedField(name, object(field)));
    }
  }

  /** Every replica would have to run such a script to its end, whatever its time and memory. */
  private static void refuseInIndexedField(String name, Map<String, Object> field) {
    if (isOurs(object(field.get("script")))) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] the indexed field ["
              + name
              + "] cannot have a script of this language; move it to [runtime], or fill it with"
              + " the ingest processor [fuzzy_regexp]");
    }
    refuseInIndexedFields(field);
  }

  private static boolean isOurs(Map<String, Object> script) {
    return NodeServices.NAME.equals(script.get("lang"));
  }

  /** The members of a JSON object, and none for any other value. */
  private static Map<String, Object> object(@Nullable Object value) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, member) -> members.put(String.valueOf(key), member));
    }
    return members;
  }
}
