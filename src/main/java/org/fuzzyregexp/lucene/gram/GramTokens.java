package org.fuzzyregexp.lucene.gram;

import static org.fuzzyregexp.lucene.gram.BlockMasks.GROUP_BLOCKS;

import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.BytesRef;

/**
 * The terms of one document: its marker, and then the {@link Grams} of each group of blocks, at the
 * positions that {@link BlockMasks} defines. Reused between documents.
 */
final class GramTokens extends TokenStream {
  private final BytesTermAttribute termAttribute = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
  private final BytesRef term = new BytesRef(Grams.LONGEST_TERM);
  private final GroupGrams gathered = new GroupGrams();
  private final GramCutter cutter = new GramCutter(gathered);

  private TextFormat format = TextFormat.FIRST;
  private List<BlockedText> forms = List.of();
  private int blocks;
  private int storedLength;
  private boolean owesMarker;
  private boolean owesAlwaysVerify;
  private int position;

  /** The block and the form that the cutter starts on next. */
  private int block;

  private int form;

  /** The group that is being given, and the block after its last. */
  private int group;

  private int groupEnd;

  /**
   * Blocks that every gram of the group counts as being in. A group with more grams than can be
   * gathered at once is given in parts, and then these are all its blocks, so that no position
   * falls.
   */
  private int assumed;

  /** Starts on the forms of a text, which all have the same number of blocks. */
  GramTokens start(
      TextFormat format, List<BlockedText> forms, int storedLength, boolean alwaysVerify) {
    this.format = format;
    this.forms = forms;
    this.blocks = forms.get(0).ends().length;
    this.storedLength = storedLength;
    owesMarker = true;
    owesAlwaysVerify = alwaysVerify;
    position = 0;
    block = 0;
    form = 0;
    groupEnd = 0;
    cutter.stop();
    gathered.start(0);
    return this;
  }

  @Override
  public boolean incrementToken() {
    if (owesMarker || owesAlwaysVerify) {
      giveOwedTerm();
      return true;
    }
    while (!gathered.hasNext()) {
      if (block == blocks && cutter.isDone()) {
        return false;
      }
      gather();
    }
    term.length = Grams.write(gathered.next(), term.bytes);
    int at = blocks == 1 ? 0 : BlockMasks.position(group, gathered.mask() | assumed);
    step.setPositionIncrement(at - position);
    position = at;
    return true;
  }

  private void giveOwedTerm() {
    if (owesMarker) {
      owesMarker = false;
      // Once for each document is enough, as only the term's bytes and the step ever change.
      clearAttributes();
      termAttribute.setBytesRef(term);
      term.length = FieldSummary.writeMarker(format, storedLength, term.bytes);
    } else {
      owesAlwaysVerify = false;
      term.bytes[0] = Grams.ALWAYS_VERIFY_BYTE;
      term.length = 1;
      step.setPositionIncrement(0);
    }
  }

  /** Gathers the rest of the current group or else the next one, as far as there is room. */
  private void gather() {
    if (isGroupCut()) {
      group = block / GROUP_BLOCKS;
      groupEnd = Math.min(blocks, block + GROUP_BLOCKS);
      assumed = 0;
    }
    int first = group * GROUP_BLOCKS;
    int allBlocks = (1 << (groupEnd - first)) - 1;
    gathered.start(forms.get(0).ends()[groupEnd - 1] - forms.get(0).start(first));
    if (blocks > 1 && assumed == 0) {
      gathered.add(Grams.EVERY_BLOCK, allBlocks);
    }
    while (cutter.cut() && block < groupEnd) {
      cutter.start(forms.get(form), block, format, 1 << (block - first));
      form = (form + 1) % forms.size();
      block += form == 0 ? 1 : 0;
    }
    if (!isGroupCut()) {
      assumed = allBlocks;
    } else if (blocks > 1) {
      gathered.sortByMask();
    }
  }

  private boolean isGroupCut() {
    return block == groupEnd && cutter.isDone();
  }

  @Override
  public void close() {
    forms = List.of();
    cutter.stop();
  }
}
