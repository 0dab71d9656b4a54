package org.fuzzyregexp.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list that grows at its head, so that paths share what they have in common. Null is
 * the empty list. A class and not a record, whose equals would recurse along it.
 */
final class Trail<T> {
  /** A link with a small record in it. */
  static final int LINK_BYTES = 48;

  final T head;
  final @Nullable Trail<T> rest;
  private final int size;

  Trail(T head, @Nullable Trail<T> rest) {
    this.head = head;
    this.rest = rest;
    this.size = size(rest) + 1;
  }

  static int size(@Nullable Trail<?> trail) {
    return trail == null ? 0 : trail.size;
  }

  /** The items, newest first. */
  static <T> List<T> toList(@Nullable Trail<T> trail) {
    List<T> items = new ArrayList<>(size(trail));
    for (Trail<T> link = trail; link != null; link = link.rest) {
      items.add(link.head);
    }
    return items;
  }
}
