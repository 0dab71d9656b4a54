package org.fuzzyregexp.text;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points, kept as sorted ranges that neither overlap nor touch. */
public final class CodePointSet {
  /** Unicode has so many kinds of white space. */
  private static final int LARGEST_RARE = 25;

  /** A number above all code points. */
  public static final int END = Character.MAX_CODE_POINT + 1;

  public static final CodePointSet ALL = range(0, Character.MAX_CODE_POINT);

  /** The first code point of each range, and the one after its last. */
  private final int[] bounds;

  private final int size;
  private final int hash;

  private CodePointSet(int[] bounds) {
    this.bounds = bounds;
    int members = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      members += bounds[i + 1] - bounds[i];
    }
    this.size = members;
    // Mixed, or else lists of single letters would have few distinct hashes.
    this.hash = Integer.rotateLeft(Arrays.hashCode(bounds) * 0x9E3779B1, 15);
  }

  public static CodePointSet of(int... codePoints) {
    Builder builder = new Builder();
    for (int codePoint : codePoints) {
      builder.add(codePoint, codePoint);
    }
    return builder.build();
  }

  /** The code points from first to last, both included. */
  public static CodePointSet range(int first, int last) {
    return new CodePointSet(new int[] {first, last + 1});
  }

  /** O(log ranges). */
  public boolean contains(int codePoint) {
    if (bounds.length == 2) {
      return codePoint >= bounds[0] && codePoint < bounds[1];
    }
    return nextBound(codePoint) % 2 == 1;
  }

  /** The index of the first bound above a code point, which is odd if that is a member. */
  private int nextBound(int codePoint) {
    int found = Arrays.binarySearch(bounds, codePoint);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The lowest member from a code point on, or {@link #END}. O(log ranges). */
  public int firstFrom(int codePoint) {
    int next = nextBound(codePoint);
    if (next % 2 == 1) {
      return codePoint;
    }
    return next < bounds.length ? bounds[next] : END;
  }

  /** O(the other's ranges × log ranges). */
  public boolean containsAll(CodePointSet other) {
    for (int range = 0; range < other.rangeCount(); range++) {
      if (!containsRange(other.first(range), other.last(range))) {
        return false;
      }
    }
    return true;
  }

  /** Whether it has all code points from first to last. O(log ranges). */
  public boolean containsRange(int first, int last) {
    int next = nextBound(first);
    return next % 2 == 1 && bounds[next] > last;
  }

  public int size() {
    return size;
  }

  /**
   * Whether a filter may take the set's members to be rare in text. Larger sets tell it nothing.
   */
  public boolean isRare() {
    return size <= LARGEST_RARE;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int rangeCount() {
    return bounds.length / 2;
  }

  public int first(int range) {
    return bounds[2 * range];
  }

  /** The last code point of a range, included. */
  public int last(int range) {
    return bounds[2 * range + 1] - 1;
  }

  /** The members, ascending. */
  public IntStream stream() {
    return IntStream.range(0, rangeCount())
        .flatMap(range -> IntStream.rangeClosed(first(range), last(range)));
  }

  /** The members of a small set, ascending. It is much quicker than {@link #stream}. */
  public int[] toArray() {
    int[] members = new int[size()];
    for (int range = 0, count = 0; range < rangeCount(); range++) {
      for (int member = first(range); member <= last(range); member++) {
        members[count++] = member;
      }
    }
    return members;
  }

  public CodePointSet union(CodePointSet other) {
    return new Builder().add(this).add(other).build();
  }

  public CodePointSet complement() {
    Builder builder = new Builder();
    int from = 0;
    for (int range = 0; range < rangeCount(); range++) {
      builder.add(from, first(range) - 1);
      from = last(range) + 1;
    }
    return builder.add(from, END - 1).build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodePointSet set
        && hash == set.hash
        && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("[");
    for (int range = 0; range < rangeCount(); range++) {
      text.append(printable(first(range)));
      if (last(range) > first(range)) {
        text.append('-').append(printable(last(range)));
      }
    }
    return text.append(']').toString();
  }

  private static String printable(int codePoint) {
    return Character.isLetterOrDigit(codePoint)
        ? Character.toString(codePoint)
        : "\\x{" + Integer.toHexString(codePoint) + "}";
  }

  /** Collects ranges in any order. */
  public static final class Builder {
    /** First code point in the high half and last in the low half, so that they sort by first. */
    private long[] ranges = new long[4];

    private int count;

    /** Adds the code points from first to last, both included; nothing if last is the lower. */
    public Builder add(int first, int last) {
      if (first > last) {
        return this;
      }
      if (count == ranges.length) {
        merge();
        if (2 * count > ranges.length) {
          ranges = Arrays.copyOf(ranges, 2 * ranges.length);
        }
      }
      if (count > 0 && (int) ranges[count - 1] == first - 1) {
        ranges[count - 1] += last - first + 1;
      } else {
        ranges[count++] = ((long) first << 32) | last;
      }
      return this;
    }

    public Builder add(CodePointSet set) {
      for (int range = 0; range < set.rangeCount(); range++) {
        add(set.first(range), set.last(range));
      }
      return this;
    }

    public CodePointSet build() {
      merge();
      int[] bounds = new int[2 * count];
      for (int i = 0; i < count; i++) {
        bounds[2 * i] = (int) (ranges[i] >> 32);
        bounds[2 * i + 1] = (int) ranges[i] + 1;
      }
      return new CodePointSet(bounds);
    }

    private void merge() {
      Arrays.sort(ranges, 0, count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (kept > 0 && (ranges[i] >> 32) <= (int) ranges[kept - 1] + 1L) {
          ranges[kept - 1] += Math.max(0, (int) ranges[i] - (int) ranges[kept - 1]);
        } else {
          ranges[kept++] = ranges[i];
        }
      }
      count = kept;
    }
  }
}
