package org.fuzzyregexp.syntax;

import java.util.HashMap;
import java.util.Map;

/** The names that a pattern gives its groups. */
final class GroupNames {
  private final Cursor cursor;
  private final Map<String, Integer> groupsByName = new HashMap<>();

  GroupNames(Cursor cursor) {
    this.cursor = cursor;
  }

  /** Reads the name of the group that opens at {@code start}, through the closing bracket. */
  void read(int start, int number) {
    String name = cursor.takeClosedBy(">", start);
    if (!name.matches("[A-Za-z_][A-Za-z0-9_]*")) {
      throw cursor.error(
          start, "bad group name", "use ASCII letters, digits and _, and no digit first");
    }
    if (groupsByName.put(name, number) != null) {
      throw cursor.error(start, "repeated group name", "give each group its own");
    }
  }

  Map<Integer, String> byNumber() {
    Map<Integer, String> names = new HashMap<>();
    groupsByName.forEach((name, number) -> names.put(number, name));
    return Map.copyOf(names);
  }
}
