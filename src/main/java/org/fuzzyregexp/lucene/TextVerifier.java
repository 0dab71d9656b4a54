package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.lucene.plan.NearPieces;
import org.fuzzyregexp.lucene.plan.Sieve;
import org.fuzzyregexp.lucene.stored.NearBlocks;
import org.fuzzyregexp.lucene.stored.SegmentText;
import org.fuzzyregexp.lucene.stored.StoredText;
import org.fuzzyregexp.scan.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * Verifies {@link StoredText}. Of a long document it reads only what lies {@link NearBlocks} that
 * passed, and of those it scans only what lies {@link NearPieces}.
 */
final class TextVerifier implements Verifier {
  private static final int SHORTEST_SIEVED = 48;

  /**
   * A document this long is read a run at a time, so that a first hit can end the reading. Windows
   * near pieces fill no batch, so the batch is then scanned early.
   */
  private static final int LONG_DOCUMENT = 16 << 10;

  private final Batch batch;
  private final @Nullable NearPieces nearPieces;
  private final @Nullable NearBlocks nearBlocks;
  private final Meter meter;
  private final Stretch value = new Stretch();

  TextVerifier(Batch batch, @Nullable Sieve sieve, @Nullable NearBlocks nearBlocks, Meter meter) {
    this.batch = batch;
    this.nearPieces = sieve == null ? null : new NearPieces(sieve, meter);
    this.nearBlocks = nearBlocks;
    this.meter = meter;
  }

  @Override
  public void verify(BytesRef stored, double[] costs, int slot) {
    costs[slot] = Costs.NEVER;
    int start = StoredText.firstValue(stored);
    while (start < StoredText.end(stored) && costs[slot] > 0) {
      int end = StoredText.endOfValue(stored, start);
      scan(value.value(stored.bytes, start, end), costs, slot);
      start = end + 1;
    }
  }

  @Override
  public void verify(SegmentText text, BlockSet blocks, double[] costs, int slot)
      throws IOException {
    boolean allAtOnce = blocks.equals(BlockSet.ALL) && text.length() < LONG_DOCUMENT;
    if (nearBlocks == null || !text.hasBlocks() || allAtOnce) {
      verify(text.whole(), costs, slot);
      return;
    }
    costs[slot] = Costs.NEVER;
    Consumer<Stretch> reader = passage -> scan(passage, costs, slot);
    nearBlocks.start();
    for (int runs = 1; costs[slot] > 0 && nearBlocks.readNext(text, blocks, reader); runs++) {
      if (nearPieces != null && text.length() >= LONG_DOCUMENT && Integer.bitCount(runs) == 1) {
        batch.flush(costs);
      }
    }
  }

  private void scan(Stretch stretch, double[] costs, int slot) {
    int length = stretch.to() - stretch.from();
    meter.spend(1 + length / Long.BYTES);
    if (nearPieces == null || length < SHORTEST_SIEVED) {
      batch.add(stretch, costs, slot);
      return;
    }
    nearPieces.start(stretch.bytes(), stretch.from(), stretch.to());
    while (costs[slot] > 0 && nearPieces.next()) {
      batch.add(stretch.window(nearPieces.from(), nearPieces.to()), costs, slot);
    }
  }

  @Override
  public void flush(double[] costs) {
    batch.flush(costs);
  }
}
