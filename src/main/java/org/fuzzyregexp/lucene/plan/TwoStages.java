package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's filter in one segment. It rules out documents first, which takes no positions, and
 * then blocks of those that are left. Either stage is left out where it would not pay.
 */
record TwoStages(
    PatternFilter filter, SegmentPlan documents, SegmentField field, boolean always, Meter meter)
    implements SegmentFilter {
  private static final int WINDOW_BLOCKS = 1 << 13;
  private static final int WINDOW_DOCUMENTS = 1 << 11;

  /** With fewer blocks than this in the usual candidate, verifying them all is as quick. */
  private static final double FEWEST_BLOCKS = 2.5;

  /**
   * The index counts a gram's positions but not its blocks. This guess is low for common grams, so
   * a filter may be tried that does not pay, and {@link BlockCandidates} then backs off.
   */
  private static final double BLOCKS_PER_POSITION = 2;

  @Override
  public long mostCandidates() {
    return documents.mostCandidates();
  }

  @Override
  public @Nullable Passing open(long asked, AllDocuments all) throws IOException {
    double bytes = summary().meanBytesByLength();
    double shareAsked = Math.min(1, (double) asked / mostCandidates());
    TermsEnum blockCounts = isPaged() || always ? blockCounts() : null;
    SegmentPlan blocks = blockCounts == null ? null : planBlocks(asked);
    DocIdSetIterator passing = null;
    if (always || paysOnDocuments(asked)) {
      // A short candidate is much like the pattern, so a screen does not make it quicker to read.
      double verified = isPaged() ? bytes * filter.relativeEffort() : bytes;
      double next = blocks == null ? Effort.verifying(verified) : Effort.siftingBlocks(bytes);
      passing =
          new Candidates(
              documents, documents.alwaysVerify(), field.maxDoc, shareAsked * next, meter);
    }
    if (blocks == null || blockCounts == null) {
      return passing == null ? null : new Passing(passing, BlockSet.ALL);
    }
    TextFormat format = summary().format();
    long inLongest = 1 + summary().longestBytes() / format.blockBytes();
    int room = (int) Math.max(inLongest, (long) Math.min(WINDOW_BLOCKS, 2 * blocksInAll()));
    int further = format.furtherBlocks(filter.blockPlan(format, meter).span());
    BlockCandidates candidates =
        new BlockCandidates(
            passing != null ? passing : all.open(),
            blockCounts.postings(null, PostingsEnum.POSITIONS),
            blocks,
            new BlockWindow(room, further, field.maxDoc, meter),
            shareAsked < 0.25 ? 1 : WINDOW_DOCUMENTS,
            Effort.verifyingBlock(format.blockBytes(), filter.relativeEffort()),
            always
                ? Double.POSITIVE_INFINITY
                : Effort.scanningBlock(format.blockBytes(), filter.relativeEffort()),
            meter);
    return new Passing(candidates, candidates);
  }

  private FieldSummary summary() {
    return field.summary();
  }

  /** Whether the usual candidate has enough blocks for them to matter. */
  private boolean isPaged() {
    return summary().meanBytesByLength() >= FEWEST_BLOCKS * summary().format().blockBytes();
  }

  private double blocksInAll() {
    return summary().documents() * (0.5 + summary().meanBytes() / summary().format().blockBytes());
  }

  /** On the term of the documents that have several blocks; null if there are none. */
  private @Nullable TermsEnum blockCounts() throws IOException {
    if (!summary().format().hasBlocks()) {
      return null;
    }
    TermsEnum dictionary = field.terms.iterator();
    return dictionary.seekExact(Grams.everyBlockTerm()) ? dictionary : null;
  }

  private double verifyingAll(long asked) {
    return Math.min(asked, summary().documents())
        * Effort.verifying(summary().meanBytes() * filter.relativeEffort());
  }

  private boolean paysOnDocuments(long asked) {
    double effort = 2 * documents.effortOnDocuments(field.maxDoc);
    return pays(
        effort,
        verifyingAll(asked),
        documents,
        gram -> (double) gram.count() / summary().documents());
  }

  private @Nullable SegmentPlan planBlocks(long asked) throws IOException {
    TextFormat format = summary().format();
    BlockPlan plan = filter.blockPlan(format, meter);
    double blocksEach = summary().meanBytesByLength() / format.blockBytes();
    if (!always && FEWEST_BLOCKS * format.furtherBlocks(plan.span()) > blocksEach) {
      return null;
    }
    SegmentPlan blocks =
        plan.isOfWholePattern() ? documents : SegmentPlan.of(plan.plan(), field, always, meter);
    if (blocks == null || always) {
      return blocks;
    }
    double effort = 3 * blocks.effortOnBlocks(Math.min(1, (double) asked / summary().documents()));
    ToDoubleFunction<GramPostings> termsEach =
        gram -> BLOCKS_PER_POSITION * gram.positions() / blocksInAll();
    return pays(effort, verifyingAll(asked), blocks, termsEach) ? blocks : null;
  }

  /** The effort is of all the rounds that are likely. Only a close call needs an estimate. */
  private static boolean pays(
      double effort, double atStake, SegmentPlan plan, ToDoubleFunction<GramPostings> termsEach) {
    return effort <= atStake
        && (16 * effort <= atStake || effort <= atStake * plan.shareRuledOut(termsEach));
  }
}
