package org.fuzzyregexp.snippet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Decides which stretches of a field's values become snippets.
 *
 * <p>It works on <em>blocks</em>: the stretches that no snippet may cut, which are the matches and
 * marks, widened to allowed cuts and joined where they overlap. All methods take O(n log n) for n
 * blocks, plus the length of the text that they look at.
 */
final class Passages {
  private final List<String> values;
  private final IntFunction<MarkupLayout> markupOfValue;
  private final List<Passage> blocks;

  Passages(List<String> values, IntFunction<MarkupLayout> markupOfValue, List<Passage> uncuttable) {
    this.values = values;
    this.markupOfValue = markupOfValue;
    this.blocks = joinOverlapping(uncuttable);
  }

  /** The best {@code count} passages of about {@code size} units each, in text order. */
  List<Passage> choose(int size, int count) {
    List<Passage> gathered = new ArrayList<>();
    for (Passage block : blocks) {
      int last = gathered.size() - 1;
      if (last >= 0
          && gathered.get(last).value() == block.value()
          && block.end() - gathered.get(last).start() <= size) {
        gathered.set(last, gathered.get(last).join(block));
      } else {
        gathered.add(block);
      }
    }
    List<Passage> chosen = new ArrayList<>(gathered.size());
    for (int i = 0; i < gathered.size(); i++) {
      chosen.add(addContext(gathered, i, size));
    }
    if (chosen.size() > count) {
      chosen.sort(Passage.BEST_FIRST);
      chosen.subList(count, chosen.size()).clear();
      chosen.sort(Passage.TEXT_ORDER);
    }
    return chosen;
  }

  /** Fills a passage up to its size, evenly on both sides. Neighbours share the text between. */
  private Passage addContext(List<Passage> passages, int index, int size) {
    Passage passage = passages.get(index);
    String text = values.get(passage.value());
    int roomBefore = passage.start();
    if (index > 0 && passages.get(index - 1).value() == passage.value()) {
      roomBefore = (passage.start() - passages.get(index - 1).end()) / 2;
    }
    int roomAfter = text.length() - passage.end();
    if (index + 1 < passages.size() && passages.get(index + 1).value() == passage.value()) {
      roomAfter = (passages.get(index + 1).start() - passage.end()) / 2;
    }
    int spare = Math.max(0, size - (passage.end() - passage.start()));
    int before = Math.min(roomBefore, Math.max(spare / 2, spare - roomAfter));
    int after = Math.min(roomAfter, spare - before);
    MarkupLayout markup = markupOfValue.apply(passage.value());
    int start = markup.atOrAfter(Cuts.start(text, passage.start() - before, passage.start()));
    int end = markup.atOrBefore(Cuts.end(text, passage.end(), passage.end() + after));
    return passage.resize(Math.min(start, passage.start()), Math.max(end, passage.end()));
  }

  /**
   * Passages, in text order, that show all of {@code foreign} and every block in {@code chosen},
   * and cut no block. A chosen passage is left out when the foreign ones reach all its blocks.
   */
  List<Passage> combine(List<Passage> chosen, List<Passage> foreign) {
    List<Passage> shown = joinOverlapping(foreign);
    List<Passage> parts = new ArrayList<>(shown);
    for (Passage block : blocks) {
      if (findOverlap(shown, block) >= 0) {
        parts.add(block);
      } else {
        int own = findOverlap(chosen, block);
        if (own >= 0) {
          Passage context = chosen.get(own);
          parts.add(block.resize(context.start(), context.end()));
        }
      }
    }
    return joinOverlapping(parts);
  }

  /** The index of one passage that overlaps the block, in a disjoint list in text order, or -1. */
  static int findOverlap(List<Passage> passages, Passage block) {
    return Math.max(
        -1,
        Collections.binarySearch(
            passages,
            block,
            (left, right) -> left.overlaps(right) ? 0 : Passage.TEXT_ORDER.compare(left, right)));
  }

  /** Widens passages to allowed cuts and joins those that then overlap. */
  private List<Passage> joinOverlapping(List<Passage> passages) {
    List<Passage> sorted = new ArrayList<>(passages);
    sorted.sort(Passage.TEXT_ORDER);
    List<Passage> joined = new ArrayList<>(sorted.size());
    for (Passage passage : sorted) {
      int last = joined.size() - 1;
      // Joining comes first, so that a long run of combining marks is walked only once.
      boolean joins = last >= 0 && joined.get(last).overlaps(passage);
      Passage whole = joins ? joined.remove(last).join(passage) : passage;
      String text = values.get(whole.value());
      MarkupLayout markup = markupOfValue.apply(whole.value());
      joined.add(
          whole.resize(
              joins ? whole.start() : markup.atOrBefore(Cuts.atOrBefore(text, whole.start())),
              markup.atOrAfter(Cuts.atOrAfter(text, whole.end()))));
    }
    return joined;
  }
}
