package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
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
    PatternFilter filter,
    SegmentPlan documents,
    Terms terms,
    FieldSummary summary,
    int maxDoc,
    boolean always,
    Meter meter)
    implements SegmentFilter {
  private static final int WINDOW_BLOCKS = 1 << 14;
  private static final int WINDOW_DOCUMENTS = 1 << 11;

  /** With fewer blocks than this in the usual candidate, verifying them all is as quick. */
  private static final double FEWEST_BLOCKS = 2.5;

  @Override
  public long mostCandidates() {
    return documents.mostCandidates();
  }

  @Override
  public @Nullable Passing open(long asked, AllDocuments all) throws IOException {
    TextFormat format = summary.format();
    double bytes = summary.meanBytesByLength();
    SegmentPlan blocks = null;
    TermsEnum blockCounts = null;
    if (format.hasBlocks() && (always || bytes >= FEWEST_BLOCKS * format.blockBytes())) {
      blockCounts = terms.iterator();
      blocks = blockCounts.seekExact(Grams.blockCountTerm()) ? planBlocks(asked) : null;
    }
    double shareAsked = Math.min(1, (double) asked / mostCandidates());
    DocIdSetIterator passing = null;
    if (documents.pays(maxDoc, asked)) {
      double next = blocks == null ? Effort.verifying(bytes) : Effort.siftingBlocks(bytes);
      passing =
          new Candidates(documents, documents.alwaysVerify(), maxDoc, shareAsked * next, meter);
    }
    if (blocks == null || blockCounts == null) {
      return passing == null ? null : new Passing(passing, BlockSet.ALL);
    }
    double inAll = summary.documents() * (0.5 + summary.meanBytes() / format.blockBytes());
    long inLongest = 1 + summary.longestBytes() / format.blockBytes();
    int room = (int) Math.max(inLongest, (long) Math.min(WINDOW_BLOCKS, 2 * inAll));
    int further = format.furtherBlocks(filter.blockPlan(format, meter).span());
    BlockCandidates candidates =
        new BlockCandidates(
            passing != null ? passing : all.open(),
            blockCounts.postings(null, PostingsEnum.POSITIONS),
            blocks,
            new BlockWindow(room, further, maxDoc, inAll, meter),
            shareAsked < 0.25 ? 1 : WINDOW_DOCUMENTS,
            Effort.verifyingBlock(format.blockBytes()),
            meter);
    return new Passing(candidates, candidates);
  }

  private @Nullable SegmentPlan planBlocks(long asked) throws IOException {
    TextFormat format = summary.format();
    BlockPlan plan = filter.blockPlan(format, meter);
    double blocksEach = summary.meanBytesByLength() / format.blockBytes();
    if (!always && FEWEST_BLOCKS * format.furtherBlocks(plan.span()) > blocksEach) {
      return null;
    }
    SegmentPlan blocks =
        plan.isOfWholePattern()
            ? documents
            : SegmentPlan.of(plan.plan(), terms, summary, always, meter);
    return blocks != null && blocks.paysForBlocks(asked) ? blocks : null;
  }
}
