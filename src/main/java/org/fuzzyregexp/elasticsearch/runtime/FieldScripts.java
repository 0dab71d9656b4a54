package org.fuzzyregexp.elasticsearch.runtime;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.OnScriptError;
import org.elasticsearch.script.CompositeFieldScript;
import org.elasticsearch.script.DoubleFieldScript;
import org.elasticsearch.script.LongFieldScript;
import org.elasticsearch.script.ScriptFactory;
import org.elasticsearch.script.StringFieldScript;
import org.elasticsearch.search.lookup.SearchLookup;
import org.fuzzyregexp.dsl.CaughtNumbers;
import org.fuzzyregexp.report.GroupMatch;

/**
 * The server's classes of script, one for each type of runtime field. Each passes its values
 * through the server's {@code Emit}, which holds a document to 100 values and a million characters.
 *
 * <p>Each type has its own factory interface and script class in the server, with no parent that
 * could be extended for all. So the four look alike, and all that they can share is in {@link
 * FieldMatches}.
 */
final class FieldScripts {
  /** Prepares a script with these parameters for one search. */
  interface Opener {
    FieldMatches open(Map<String, Object> params, SearchLookup lookup);
  }

  /** A document always gets the same values, so the request cache may keep an answer. */
  private interface Deterministic extends ScriptFactory {
    @Override
    default boolean isResultDeterministic() {
      return true;
    }
  }

  private FieldScripts() {}

  static List<ScriptFactory> factories(Opener opener) {
    return List.of(
        new Keywords(opener), new Longs(opener), new Doubles(opener), new Composites(opener));
  }

  private record Keywords(Opener opener) implements StringFieldScript.Factory, Deterministic {
    @Override
    public StringFieldScript.LeafFactory newFactory(
        String name, Map<String, Object> params, SearchLookup lookup, OnScriptError onError) {
      FieldMatches matches = opener.open(params, lookup);
      return leaf ->
          new StringFieldScript(name, params, lookup, onError, leaf) {
            private final FieldMatches.InSegment found = matches.in(leaf);

            @Override
            public void setDocument(int doc) {
              found.moveTo(doc);
            }

            @Override
            public void execute() {
              found.forEachFirstGroup(new StringFieldScript.Emit(this)::emit);
            }
          };
    }
  }

  private record Longs(Opener opener) implements LongFieldScript.Factory, Deterministic {
    @Override
    public LongFieldScript.LeafFactory newFactory(
        String name, Map<String, Object> params, SearchLookup lookup, OnScriptError onError) {
      FieldMatches matches = opener.open(params, lookup);
      return leaf ->
          new LongFieldScript(name, params, lookup, onError, leaf) {
            private final FieldMatches.InSegment found = matches.in(leaf);

            @Override
            public void setDocument(int doc) {
              found.moveTo(doc);
            }

            @Override
            public void execute() {
              LongFieldScript.Emit out = new LongFieldScript.Emit(this);
              found.forEachFirstGroup(text -> CaughtNumbers.asLong(text).ifPresent(out::emit));
            }
          };
    }
  }

  private record Doubles(Opener opener) implements DoubleFieldScript.Factory, Deterministic {
    @Override
    public DoubleFieldScript.LeafFactory newFactory(
        String name, Map<String, Object> params, SearchLookup lookup, OnScriptError onError) {
      FieldMatches matches = opener.open(params, lookup);
      return leaf ->
          new DoubleFieldScript(name, params, lookup, onError, leaf) {
            private final FieldMatches.InSegment found = matches.in(leaf);

            @Override
            public void setDocument(int doc) {
              found.moveTo(doc);
            }

            @Override
            public void execute() {
              DoubleFieldScript.Emit out = new DoubleFieldScript.Emit(this);
              found.forEachFirstGroup(text -> CaughtNumbers.asDouble(text).ifPresent(out::emit));
            }
          };
    }
  }

  private record Composites(Opener opener) implements CompositeFieldScript.Factory, Deterministic {
    @Override
    public CompositeFieldScript.LeafFactory newFactory(
        String name, Map<String, Object> params, SearchLookup lookup, OnScriptError onError) {
      FieldMatches matches = opener.open(params, lookup);
      return leaf ->
          new CompositeFieldScript(name, params, lookup, onError, leaf) {
            private final FieldMatches.InSegment found = matches.in(leaf);

            @Override
            public void setDocument(int doc) {
              found.moveTo(doc);
            }

            @Override
            public void execute() {
              found.forEachNamedGroup(this::emitIfDeclared);
            }

            private void emitIfDeclared(GroupMatch group) {
              MappedFieldType subField = lookup.fieldType(name + "." + group.name());
              if (subField != null) {
                convert(group.text(), subField.typeName(), value -> emit(group.name(), value));
              }
            }
          };
    }

    /** The server would read numbers as Java does, and take {@code 12f} for 12. */
    private static void convert(String text, String type, Consumer<Object> out) {
      switch (type) {
        case "long" -> CaughtNumbers.asLong(text).ifPresent(out::accept);
        case "double" -> CaughtNumbers.asDouble(text).ifPresent(out::accept);
        default -> out.accept(text);
      }
    }
  }
}
