package org.fuzzyregexp.testing;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.syntax.Caps;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * The edits made so far in each open pass through a capped part, for the references.
 *
 * @param capped whether the pattern has caps, and so allows no edit outside them
 */
public record CapCounts(boolean capped, List<Pass> open) {
  /** Put after a capped part's body, it marks where the pass ends. Compare by identity. */
  public static final Node END_OF_PASS = new Node.Sequence(new ArrayList<>());

  /** {@code holdsSwap}: the first symbol of the swap under way has been counted here. */
  public record Pass(Caps caps, int inserts, int deletes, int substitutes, boolean holdsSwap) {
    boolean isWithinCaps() {
      return inserts <= caps.inserts()
          && deletes <= caps.deletes()
          && substitutes <= caps.substitutes()
          && inserts + deletes + substitutes <= caps.edits();
    }
  }

  public static CapCounts atStartOf(Node root) {
    return new CapCounts(root.hasCaps(), List.of());
  }

  public CapCounts enter(Caps caps) {
    List<Pass> more = new ArrayList<>(open);
    more.add(new Pass(caps, 0, 0, 0, false));
    return new CapCounts(capped, more);
  }

  public CapCounts leave() {
    return new CapCounts(capped, open.subList(0, open.size() - 1));
  }

  /** Like the other edits, it gives null where the caps forbid it. */
  public @Nullable CapCounts insert() {
    return count(1, 0, 0, false);
  }

  public @Nullable CapCounts delete() {
    return count(0, 1, 0, false);
  }

  /** Also for the second symbol of a swap, which the passes that hold the first do not count. */
  public @Nullable CapCounts substitute() {
    return count(0, 0, 1, false);
  }

  public @Nullable CapCounts beginSwap() {
    return count(0, 0, 1, true);
  }

  private @Nullable CapCounts count(int inserts, int deletes, int substitutes, boolean swap) {
    if (!capped) {
      return this;
    }
    List<Pass> counted = new ArrayList<>();
    for (Pass pass : open) {
      counted.add(
          new Pass(
              pass.caps,
              pass.inserts + inserts,
              pass.deletes + deletes,
              pass.substitutes + (pass.holdsSwap ? 0 : substitutes),
              swap));
    }
    boolean allowed = !open.isEmpty() && counted.stream().allMatch(Pass::isWithinCaps);
    return allowed ? new CapCounts(true, counted) : null;
  }
}
