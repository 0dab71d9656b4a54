package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Picks a field's values out of a {@code _source}. It reads tokens, as the server does when it
 * indexes, so values come in the same order and spelling: through a map, 1.50 would become 1.5.
 *
 * @param paths the field's own, and those of the fields that are copied to it
 * @param withDescendants whether all that lies under a path counts too, as in a flattened field
 * @param nullValue stands in for an explicit null
 */
record SourceWalker(Set<String> paths, boolean withDescendants, @Nullable String nullValue) {
  /** The level of a top document. Any other level is the path of a nested object. */
  static final String ROOT = "";

  /**
   * The values under each object of a level, in the order of the Lucene documents made of those
   * objects. Takes time linear in the source.
   */
  List<List<String>> walk(XContentParser parser, String level, Meter meter) throws IOException {
    List<List<String>> objects = new ArrayList<>();
    Deque<String> enclosing = new ArrayDeque<>();
    String path = ROOT;
    for (Token token = parser.nextToken(); token != null; token = parser.nextToken()) {
      meter.spend(1);
      switch (token) {
        case FIELD_NAME -> {
          String parent = enclosing.element();
          String name = withoutTrailingDots(parser.currentName());
          path = parent.isEmpty() ? name : parent + '.' + name;
          if (parent.length() < level.length() && isUnder(path, level)) {
            objects.add(new ArrayList<>()); // A dotted name makes the objects that it passes.
          }
        }
        case START_OBJECT, START_ARRAY -> {
          if (token == Token.START_OBJECT && path.equals(level)) {
            objects.add(new ArrayList<>());
          }
          if (isWanted(path) || leadsToWanted(path)) {
            enclosing.push(path);
          } else {
            parser.skipChildren();
          }
        }
        case END_OBJECT, END_ARRAY -> {
          enclosing.pop();
          if (enclosing.isEmpty()) {
            return objects;
          }
          path = enclosing.element();
        }
        default -> {
          // A flattened field ignores a null in place of its whole object.
          if (isWanted(path)
              && !(withDescendants && token == Token.VALUE_NULL && paths.contains(path))) {
            String value = token == Token.VALUE_NULL ? nullValue : parser.text();
            if (value != null) {
              objects.get(objects.size() - 1).add(value);
            }
          }
        }
      }
    }
    return objects;
  }

  private boolean isWanted(String path) {
    return paths.contains(path)
        || (withDescendants && paths.stream().anyMatch(wanted -> isUnder(path, wanted)));
  }

  private boolean leadsToWanted(String path) {
    return path.isEmpty() || paths.stream().anyMatch(wanted -> isUnder(wanted, path));
  }

  private static boolean isUnder(String path, String ancestor) {
    return path.startsWith(ancestor) && path.startsWith(".", ancestor.length());
  }

  /** The server indexes {@code "body."} as {@code "body"}. */
  private static String withoutTrailingDots(String name) {
    int end = name.length();
    while (end > 0 && name.charAt(end - 1) == '.') {
      end--;
    }
    return name.substring(0, end);
  }
}
