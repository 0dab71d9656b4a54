package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * An {@code ignore} list, and the rewriting that it stands for. Immutable. Time and memory are
 * linear in the text.
 *
 * <p>Indexes hold rewritten text, so to change what any text becomes is to make a new index format
 * version.
 */
public final class Rewriter {
  /** Leaves every text as it is. */
  public static final Rewriter NONE = of(List.of());

  /** The default of phrases and of indexed fields: every kind but markup. */
  public static final Rewriter DEFAULT = of(EnumSet.complementOf(EnumSet.of(Ignore.MARKUP)));

  private final Set<Ignore> kinds;

  private Rewriter(Set<Ignore> kinds) {
    this.kinds = Collections.unmodifiableSet(kinds);
  }

  /** Neither the order of the kinds nor a repeated one matters. */
  public static Rewriter of(Collection<Ignore> kinds) {
    Set<Ignore> set = EnumSet.noneOf(Ignore.class);
    set.addAll(kinds);
    return new Rewriter(set);
  }

  /**
   * The rewriter for the names in a request or a mapping.
   *
   * @throws IllegalArgumentException if one is unknown
   */
  public static Rewriter parse(Collection<String> names) {
    return of(names.stream().map(Ignore::parse).toList());
  }

  /** The rewriter that has this {@link #mask}. */
  public static Rewriter ofMask(int mask) {
    return of(Arrays.stream(Ignore.values()).filter(kind -> (mask & kind.bit) != 0).toList());
  }

  /** The list as a number below 32, which an index may store. */
  public int mask() {
    return kinds.stream().mapToInt(kind -> kind.bit).sum();
  }

  /** The kinds, in the order in which they are applied. */
  public Set<Ignore> kinds() {
    return kinds;
  }

  /** What {@link #parse} reads. */
  public List<String> names() {
    return kinds.stream().map(Ignore::toString).toList();
  }

  public boolean isNone() {
    return kinds.isEmpty();
  }

  public boolean ignores(Ignore kind) {
    return kinds.contains(kind);
  }

  /** The rewriter for a pattern's symbols, in which markup is plain text. */
  public Rewriter forPatterns() {
    return of(kinds.stream().filter(kind -> kind != Ignore.MARKUP).toList());
  }

  /** For one thread that rewrites many values. */
  public Utf8Rewriter newUtf8Rewriter(Meter meter) {
    return new Utf8Rewriter(kinds, meter);
  }

  public String rewrite(String text) {
    return isNone() ? text : newUtf8Rewriter(Meter.unlimited()).rewrite(text, null);
  }

  /** The rewritten text with the way back. Close it to give its memory back to the meter. */
  public RewrittenText withOffsets(String text, Meter meter) {
    Origins origins = new Origins(false, meter);
    try (Utf8Rewriter rewriter = newUtf8Rewriter(meter)) {
      String rewritten = isNone() ? text : rewriter.rewrite(text, origins);
      return new RewrittenText(text, rewritten, origins, meter);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rewriter rewriter && kinds.equals(rewriter.kinds);
  }

  @Override
  public int hashCode() {
    return mask();
  }

  @Override
  public String toString() {
    return kinds.toString();
  }
}
