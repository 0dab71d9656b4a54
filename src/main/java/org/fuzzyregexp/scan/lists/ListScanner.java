package org.fuzzyregexp.scan.lists;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.lists.Vicinities.WindowVisitor;
import org.jspecify.annotations.Nullable;

/** One thread's scratch memory for a {@link ListEngine}. */
public final class ListScanner extends Scanner {
  /** What a light scanner holds besides what it reserves itself. */
  private static final int BYTES_PER_SCANNER = 320;

  private static final long MOST_PROMOTED_BYTES = 32 << 20;

  private final ListEngine engine;
  private final Meter meter;
  private final @Nullable Scanner[] scanners;
  private final Promotions promotions;
  private final MergedEnds ends;
  private final Stretch value = new Stretch();
  private final WindowVisitor whileNoMatch = (member, window) -> !scannerOf(member).matches(window);
  private final WindowVisitor whileNotFree = this::lower;
  private @Nullable List<Integer> unscreened;
  private @Nullable Vicinities vicinities;
  private boolean[] matchedByMember = {};
  private double lowest;

  ListScanner(ListEngine engine, Meter meter) {
    meter.reserve((long) Long.BYTES * engine.members().size());
    this.engine = engine;
    this.meter = meter;
    this.scanners = new Scanner[engine.members().size()];
    this.promotions = new Promotions(MOST_PROMOTED_BYTES, meter);
    this.ends = new MergedEnds(meter);
  }

  private Scanner scannerOf(int member) {
    Scanner scanner = scanners[member];
    if (scanner == null) {
      meter.reserve(BYTES_PER_SCANNER);
      meter.spend(64L * engine.members().get(member).automaton().size());
      scanner = engine.engineOf(member).newScanner(meter);
      if (!engine.readsMuch(member)) {
        scanner = promotions.candidate(engine.members().get(member), scanner, engine.fastest);
      }
      scanners[member] = scanner;
    }
    return scanner;
  }

  /** The members that have a match in the window. */
  public BitSet matchingMembers(Stretch stretch) {
    BitSet matching = new BitSet();
    visit(
        stretch,
        (member, window) -> {
          if (!matching.get(member) && scannerOf(member).matches(window)) {
            matching.set(member);
          }
          return true;
        });
    return matching;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    visit(stretch, (member, window) -> scannerOf(member).scan(window, ends));
    return ends.drainTo(listener);
  }

  @Override
  public boolean matches(Stretch stretch) {
    return !visit(stretch, whileNoMatch);
  }

  @Override
  public double lowestCost(Stretch stretch) {
    return lowestCostBelow(stretch, Costs.NEVER);
  }

  @Override
  public double lowestCostBelow(Stretch stretch, double bound) {
    lowest = bound;
    visit(stretch, whileNotFree);
    return lowest;
  }

  private boolean lower(int member, Stretch window) {
    lowest = scannerOf(member).lowestCostBelow(window, lowest);
    return lowest > 0;
  }

  @Override
  protected boolean isFasterOnBatches() {
    return true;
  }

  @Override
  public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
    Arrays.fill(matched, 0, count, false);
    if (matchedByMember.length < count) {
      matchedByMember = new boolean[matched.length];
    }
    for (int member : unscreened()) {
      scannerOf(member).matchValues(bytes, starts, count, matchedByMember);
      for (int i = 0; i < count; i++) {
        matched[i] |= matchedByMember[i];
      }
    }
    for (int i = 0; i < count && vicinities != null; i++) {
      value.value(bytes, starts[i], starts[i + 1] - 1);
      matched[i] = matched[i] || !vicinities.visitAll(value, whileNoMatch);
    }
  }

  @Override
  public void lowerCosts(byte[] bytes, int[] starts, int count, double[] costs) {
    for (int member : unscreened()) {
      scannerOf(member).lowerCosts(bytes, starts, count, costs);
    }
    for (int i = 0; i < count && vicinities != null; i++) {
      lowest = costs[i];
      if (lowest > 0) {
        vicinities.visitAll(value.value(bytes, starts[i], starts[i + 1] - 1), whileNotFree);
        costs[i] = lowest;
      }
    }
  }

  /** Shows the visitor windows that hold all matches of all members, unless it stops early. */
  private boolean visit(Stretch stretch, WindowVisitor visitor) {
    for (int member : unscreened()) {
      if (!visitor.visit(member, stretch)) {
        return false;
      }
    }
    return vicinities == null || vicinities.visitAll(stretch, visitor);
  }

  /** The members that must read all of the next text. The first call sets up the screen. */
  private List<Integer> unscreened() {
    if (unscreened == null) {
      ListEngine.Setup setup = engine.setup(meter);
      PieceScreen screen = setup.screen();
      vicinities = screen == null ? null : new Vicinities(engine.members(), screen, meter);
      unscreened = new ArrayList<>(setup.unscreened());
    }
    if (vicinities != null) {
      vicinities.dismissUnhelped(unscreened);
    }
    return unscreened;
  }
}
