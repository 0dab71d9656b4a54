package org.fuzzyregexp.syntax;

import org.jspecify.annotations.Nullable;

/**
 * The most edits of each kind, and of all kinds together, that one pass through a part may have. A
 * number that cannot be reached is lowered, so caps that allow the same edits are equal.
 */
public record Caps(int inserts, int deletes, int substitutes, int edits) {
  /** What caps count. A swap counts as one substitute. */
  public enum Counted {
    INSERT,
    DELETE,
    SUBSTITUTE
  }

  public Caps {
    edits = (int) Math.min(edits, (long) inserts + deletes + substitutes);
    inserts = Math.min(inserts, edits);
    deletes = Math.min(deletes, edits);
    substitutes = Math.min(substitutes, edits);
  }

  public int most(Counted kind) {
    return switch (kind) {
      case INSERT -> inserts;
      case DELETE -> deletes;
      case SUBSTITUTE -> substitutes;
    };
  }

  /** What is left after one edit, or null if these caps do not allow it. */
  public @Nullable Caps after(Counted kind) {
    if (most(kind) == 0) {
      return null;
    }
    return new Caps(
        inserts - (kind == Counted.INSERT ? 1 : 0),
        deletes - (kind == Counted.DELETE ? 1 : 0),
        substitutes - (kind == Counted.SUBSTITUTE ? 1 : 0),
        edits - 1);
  }
}
