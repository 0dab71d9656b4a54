package org.fuzzyregexp.report.align;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list that grows at its head, so that paths share what they have in common. Null is
 * the empty list. A class and not a record, whose equals would recurse along it.
 */
final class SharedList<T> {
  /** A link with a small record in it. */
  static final int LINK_BYTES = 48;

  final T head;
  final @Nullable SharedList<T> rest;
  private final int size;

  SharedList(T head, @Nullable SharedList<T> rest) {
    this.head = head;
    this.rest = rest;
    this.size = size(rest) + 1;
  }

  static int size(@Nullable SharedList<?> trail) {
    return trail == null ? 0 : trail.size;
  }

  /** The items, newest first. */
  static <T> List<T> toList(@Nullable SharedList<T> trail) {
    List<T> items = new ArrayList<>(size(trail));
    for (SharedList<T> link = trail; link != null; link = link.rest) {
      items.add(link.head);
    }
    return items;
  }
}
