package org.fuzzyregexp.snippet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.snippet.FragmentLocator.Located;
import org.fuzzyregexp.snippet.SnippetShape.Order;

/** The values of one field of one hit. It collects their marks and then writes the snippets. */
public final class MarkedValues {
  private static final long MOST_COMPARING_STEPS = 10_000_000;

  private final List<String> values;
  private final UnaryOperator<String> encoder;
  private final Meter meter;
  private final Map<Integer, List<TaggedSpan>> marksByValue = new HashMap<>();
  private final List<Passage> uncuttable = new ArrayList<>();

  private final Map<Integer, MarkupLayout> markupByValue = new HashMap<>();
  private boolean ignoresMarkup;

  public MarkedValues(List<String> values, UnaryOperator<String> encoder, Meter meter) {
    this.values = values;
    this.encoder = encoder;
    this.meter = meter;
  }

  /** Keeps marks out of HTML tags, and cuts no snippet inside a tag or an entity. */
  public void ignoreMarkup() {
    ignoresMarkup = true;
  }

  private MarkupLayout markupOf(int value) {
    return ignoresMarkup
        ? markupByValue.computeIfAbsent(value, key -> MarkupLayout.of(values.get(key), meter))
        : MarkupLayout.NONE;
  }

  /** Adds one clause's report on one value, with the marks made from it. */
  public void add(int value, Report report, List<TaggedSpan> marks) {
    for (Match match : report.matches()) {
      uncuttable.add(new Passage(value, match.start(), match.end(), match.cost(), 1));
    }
    for (Span run : report.coverage()) {
      uncuttable.add(Passage.withoutMatch(value, run.start(), run.end()));
    }
    addMarks(value, marks);
  }

  private void addMarks(int value, List<TaggedSpan> marks) {
    if (!marks.isEmpty()) {
      marksByValue.computeIfAbsent(value, unused -> new ArrayList<>()).addAll(marks);
    }
  }

  public boolean hasMarks() {
    return !marksByValue.isEmpty();
  }

  /** The snippets around the matches; none if there is no match. */
  public List<String> snippets(SnippetShape shape) {
    List<Passage> passages =
        new Passages(values, this::markupOf, uncuttable).choose(shape.size(), shape.count());
    arrange(passages, shape.order(), List.of());
    return write(passages);
  }

  /**
   * Snippets that hold every mark of {@link #snippets} and every mark of the fragments that a
   * built-in highlighter wrote with the given tags. So there can be up to twice the count.
   */
  public List<String> mergeWith(List<String> fragments, List<Tags> tags, SnippetShape shape) {
    if (fragments.isEmpty()) {
      return snippets(shape);
    }
    FragmentLocator locator = new FragmentLocator(values, tags, encoder, meter);
    List<Passage> foreign = new ArrayList<>();
    List<String> notInValues = new ArrayList<>();
    for (String fragment : fragments) {
      Located located = locator.locate(fragment);
      if (located == null) {
        notInValues.add(fragment);
      } else if (!located.marks().isEmpty()) {
        // A fragment without marks stood in for a missing match (no_match_size); now there is one.
        foreign.add(located.passage());
        addMarks(located.passage().value(), located.marks());
      }
    }
    Passages layout = new Passages(values, this::markupOf, uncuttable);
    List<Passage> passages = layout.combine(layout.choose(shape.size(), shape.count()), foreign);
    arrange(passages, shape.order(), foreign);
    List<String> snippets = write(passages);
    snippets.addAll(notInValues);
    return snippets;
  }

  /** Takes passages in text order, and the built-in fragments among them in their own order. */
  private void arrange(List<Passage> passages, Order order, List<Passage> foreign) {
    if (order == Order.BEST_FIRST) {
      Map<Passage, Integer> ranks = builtInRanks(passages, foreign);
      passages.sort(
          Passage.BEST_FIRST.thenComparingInt(
              passage -> ranks.getOrDefault(passage, Integer.MAX_VALUE)));
    } else if (order == Order.FOR_KIBANA && mayLieInALaterValue(passages)) {
      passages.sort(Comparator.comparingInt(passage -> passage.start() - passage.end()));
    }
  }

  /** Whether the value of some passage is part of a later, longer one; true if costly to tell. */
  private boolean mayLieInALaterValue(List<Passage> passages) {
    long steps = 0;
    for (int first = 0; first < passages.size(); first++) {
      String inner = values.get(passages.get(first).value());
      for (Passage later : passages.subList(first + 1, passages.size())) {
        String outer = values.get(later.value());
        steps += 1 + (long) inner.length() * Math.max(0, outer.length() - inner.length());
        if (steps > MOST_COMPARING_STEPS
            || (outer.length() > inner.length() && outer.contains(inner))) {
          return true;
        }
      }
    }
    return false;
  }

  /** For each passage that holds built-in fragments, the place of the first in their ranking. */
  private static Map<Passage, Integer> builtInRanks(List<Passage> passages, List<Passage> ranked) {
    Map<Passage, Integer> ranks = new HashMap<>();
    for (int rank = 0; rank < ranked.size(); rank++) {
      ranks.putIfAbsent(passages.get(Passages.findOverlap(passages, ranked.get(rank))), rank);
    }
    return ranks;
  }

  /** About {@code size} units from the start of the first value that is not empty, unmarked. */
  public List<String> beginning(int size) {
    for (int value = 0; value < values.size(); value++) {
      String text = values.get(value);
      if (!text.isEmpty()) {
        MarkupLayout markup = markupOf(value);
        int end = markup.atOrBefore(Cuts.end(text, 0, Math.min(size, text.length())));
        int least = markup.atOrAfter(Cuts.atOrAfter(text, 1));
        return List.of(encoder.apply(text.substring(0, Math.max(end, least))));
      }
    }
    return List.of();
  }

  private List<String> write(List<Passage> passages) {
    Map<Integer, MarkWriter> writers = new HashMap<>();
    List<String> snippets = new ArrayList<>(passages.size());
    for (Passage passage : passages) {
      MarkWriter writer = writers.computeIfAbsent(passage.value(), this::writerOf);
      snippets.add(writer.write(passage.start(), passage.end()));
    }
    return snippets;
  }

  private MarkWriter writerOf(int value) {
    return new MarkWriter(
        values.get(value),
        markupOf(value),
        marksByValue.getOrDefault(value, List.of()),
        encoder,
        meter);
  }
}
