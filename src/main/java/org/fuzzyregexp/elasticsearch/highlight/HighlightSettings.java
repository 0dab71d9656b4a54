package org.fuzzyregexp.elasticsearch.highlight;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightUtils;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.fuzzyregexp.dsl.ReportSyntax;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.snippet.Cuts;
import org.fuzzyregexp.snippet.MarkStyle;
import org.fuzzyregexp.snippet.SnippetShape;
import org.fuzzyregexp.snippet.SnippetShape.Order;
import org.fuzzyregexp.snippet.Tags;
import org.jspecify.annotations.Nullable;

/** What a highlight request asks for one field, checked and in this package's terms. */
final class HighlightSettings {
  private static final String PLACE = "highlight.options";
  private static final String GROUP_TAGS = "group_tags";
  private static final String COVERAGE_TAGS = "coverage_tags";
  private static final List<String> KEYS =
      Stream.concat(ReportSyntax.KEYS.stream(), Stream.of(GROUP_TAGS, COVERAGE_TAGS)).toList();

  /** Whether the request names our highlighter, so that no built-in one has worked on the field. */
  final boolean standsAlone;

  /** Every pair of tags that a built-in highlighter may have used. We use the first. */
  final List<Tags> tags = new ArrayList<>();

  final MarkStyle style;
  final SnippetShape shape;
  final UnaryOperator<String> encoder;
  final int noMatchSize;

  private final Map<String, Object> reportKeys = new TreeMap<>();
  private final @Nullable Integer maxAnalyzedOffset;

  /**
   * Reads the options of a field.
   *
   * @throws IllegalArgumentException if one is malformed
   */
  HighlightSettings(FieldOptions field) {
    standsAlone = FuzzyRegexpHighlighter.isNamedBy(field);
    String[] pre = field.preTags();
    String[] post = field.postTags();
    if (pre.length == 0 || post.length == 0) {
      throw new IllegalArgumentException("[pre_tags] and [post_tags] need at least one tag each");
    }
    for (int i = 0; i < Math.max(pre.length, post.length); i++) {
      tags.add(new Tags(pre[i % pre.length], post[i % post.length]));
    }
    Map<String, Object> options = field.options() == null ? Map.of() : field.options();
    options.forEach(this::sortOption);
    ReportSyntax.override(ReportOptions.DEFAULT, reportKeys, PLACE);
    Object coverage = options.get(COVERAGE_TAGS);
    style =
        new MarkStyle(
            tags.get(0),
            coverage == null ? null : tagsOf(coverage, COVERAGE_TAGS),
            groupTags(options.get(GROUP_TAGS)));
    shape = shapeOf(field, standsAlone);
    encoder =
        field.encoder().equals("html")
            ? HighlightUtils.Encoders.HTML::encodeText
            : UnaryOperator.identity();
    noMatchSize = field.noMatchSize();
    maxAnalyzedOffset = field.maxAnalyzedOffset();
  }

  /** Beside a built-in highlighter, a key that we do not know may be meant for that one. */
  private void sortOption(String key, Object value) {
    if (ReportSyntax.KEYS.contains(key)) {
      reportKeys.put(key, value);
    } else if (standsAlone && !KEYS.contains(key)) {
      throw new IllegalArgumentException(
          "unknown key [" + key + "] in [" + PLACE + "]; the keys are " + KEYS);
    }
  }

  private static Map<String, Tags> groupTags(@Nullable Object given) {
    Map<String, Tags> tags = new HashMap<>();
    if (given instanceof Map<?, ?> groups) {
      groups.forEach(
          (group, pair) -> tags.put(String.valueOf(group), tagsOf(pair, GROUP_TAGS + "." + group)));
    } else if (given != null) {
      throw malformed(GROUP_TAGS, "an object such as {\"name or number\": [\"<b>\", \"</b>\"]}");
    }
    return tags;
  }

  private static Tags tagsOf(@Nullable Object given, String key) {
    if (given instanceof List<?> pair
        && pair.size() == 2
        && pair.get(0) instanceof String pre
        && pair.get(1) instanceof String post) {
      return new Tags(pre, post);
    }
    throw malformed(key, "a pair of strings such as [\"<b>\", \"</b>\"]");
  }

  private static IllegalArgumentException malformed(String key, String expected) {
    return new IllegalArgumentException("[" + PLACE + "." + key + "] must be " + expected);
  }

  private static SnippetShape shapeOf(FieldOptions field, boolean standsAlone) {
    int size = field.fragmentCharSize();
    int count = field.numberOfFragments();
    // Kibana asks for whole values in this way, and shows every value of an array.
    boolean likeKibana =
        !standsAlone
            && size == Integer.MAX_VALUE
            && count == HighlightBuilder.DEFAULT_NUMBER_OF_FRAGMENTS;
    Order usual = likeKibana ? Order.FOR_KIBANA : Order.TEXT;
    Order order = field.scoreOrdered() ? Order.BEST_FIRST : usual;
    if (count <= 0 || likeKibana) {
      return SnippetShape.wholeValues(order);
    }
    return new SnippetShape(size > 0 ? size : Integer.MAX_VALUE, count, order);
  }

  /** A clause's options after the overrides, with coverage only if it is to be marked. */
  ReportOptions reportOptions(Clause clause) {
    return ReportSyntax.override(clause.report(), reportKeys, PLACE).toBuilder()
        .coverage(style.coverage() != null)
        .build();
  }

  /**
   * How much of a value to look at. As in the server, a value past the index's limit is an error
   * unless the request sets a limit of its own that is no higher; -1 stands for the index's.
   */
  int lengthToMark(String field, String value, IndexSettings index) {
    int indexLimit = index.getHighlightMaxAnalyzedOffset();
    int limit = Integer.MAX_VALUE;
    if (maxAnalyzedOffset != null) {
      limit = maxAnalyzedOffset < 0 ? indexLimit : maxAnalyzedOffset;
    }
    if (limit > indexLimit && value.length() > indexLimit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The length [%d] of field [%s] in index [%s] exceeds the [%s] limit [%d]. To mark only"
                  + " the beginning of long values, set [max_analyzed_offset] in the highlight"
                  + " request to at most that limit; to mark all of them, raise the setting.",
              value.length(),
              field,
              index.getIndex().getName(),
              IndexSettings.MAX_ANALYZED_OFFSET_SETTING.getKey(),
              indexLimit));
    }
    return limit < value.length() ? Cuts.atOrBefore(value, limit) : value.length();
  }
}
