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

  /** The last census that counted this link. */
  private int counted;

  SharedList(T head, @Nullable SharedList<T> rest) {
    this.head = head;
    this.rest = rest;
    this.size = size(rest) + 1;
  }

  static int size(@Nullable SharedList<?> list) {
    return list == null ? 0 : list.size;
  }

  /** The number of links that a census, known by its number, has not met before. */
  static int countNew(@Nullable SharedList<?> list, int census) {
    int count = 0;
    for (SharedList<?> link = list; link != null && link.counted != census; link = link.rest) {
      link.counted = census;
      count++;
    }
    return count;
  }

  /** The items, newest first. */
  static <T> List<T> toList(@Nullable SharedList<T> list) {
    List<T> items = new ArrayList<>(size(list));
    for (SharedList<T> link = list; link != null; link = link.rest) {
      items.add(link.head);
    }
    return items;
  }
}
