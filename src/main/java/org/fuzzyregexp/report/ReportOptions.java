package org.fuzzyregexp.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says which matches a {@link Report} lists and what it tells about them. Immutable. */
public final class ReportOptions {
  /** The best 100 matches with every occurrence of their groups; no significance or coverage. */
  public static final ReportOptions DEFAULT = builder().build();

  /** How matches are ranked. The first is taken, those that overlap it are dropped, and so on. */
  public enum Select {
    /** Cheapest, then best grade, longest, leftmost. */
    BEST,
    /** Cheapest, then best grade, shortest, leftmost. */
    SHORTEST,
    /** Best grade, then longest, cheapest, leftmost. */
    LONGEST,
    /** Best grade, then leftmost, cheapest, longest. */
    LEFTMOST;

    /** Reads the value of the {@code select} key. */
    public static Select parse(String key) {
      return parseKey("select", values(), key);
    }

    /** The name of this choice in a request. */
    public String key() {
      return keyOf(this);
    }
  }

  /** Which of a match's cheapest alignments gives its groups and edits. */
  public enum Groups {
    /** The one with the largest first group, then the largest second group, and so on. */
    FOOTPRINT,
    /** The one whose groups are largest in sum. */
    EXTENT;

    /** Reads the value of the {@code groups} key. */
    public static Groups parse(String key) {
      return parseKey("groups", values(), key);
    }

    /** The name of this choice in a request. */
    public String key() {
      return keyOf(this);
    }
  }

  /** Which occurrences of a group inside a repeat are reported. */
  public enum Repeats {
    /** Every occurrence. */
    ALL,
    /** Only each group's last occurrence. */
    LAST;

    /** Reads the value of the {@code repeats} key. */
    public static Repeats parse(String key) {
      return parseKey("repeats", values(), key);
    }

    /** The name of this choice in a request. */
    public String key() {
      return keyOf(this);
    }
  }

  /** What a highlighter's ordinary tags mark. */
  public enum Mark {
    /** The selected matches, or their cores where a significance is set. */
    MATCHES,
    /** The groups of the selected matches. */
    GROUPS,
    /** Every symbol that lies in any match. */
    COVERAGE;

    /** Reads the value of the {@code mark} key. */
    public static Mark parse(String key) {
      return parseKey("mark", values(), key);
    }

    /** The name of this choice in a request. */
    public String key() {
      return keyOf(this);
    }
  }

  private final Select select;
  private final int maxMatches;
  private final @Nullable Significance significance;
  private final Groups groups;
  private final Repeats repeats;
  private final boolean coverage;
  private final Mark mark;
  private final boolean overlap;

  private ReportOptions(Builder builder) {
    select = builder.select;
    maxMatches = builder.maxMatches;
    significance = builder.significance;
    groups = builder.groups;
    repeats = builder.repeats;
    coverage = builder.coverage;
    mark = builder.mark;
    overlap = builder.overlap;
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these options. */
  public Builder toBuilder() {
    return builder()
        .select(select)
        .maxMatches(maxMatches)
        .significance(significance)
        .groups(groups)
        .repeats(repeats)
        .coverage(coverage)
        .mark(mark)
        .overlap(overlap);
  }

  /** How matches are ranked. */
  public Select select() {
    return select;
  }

  /** The most matches to list for one text. */
  public int maxMatches() {
    return maxMatches;
  }

  /** The rate of errors that chance would give, or null to grade without one. */
  public @Nullable Significance significance() {
    return significance;
  }

  /** Which alignment gives the groups. */
  public Groups groups() {
    return groups;
  }

  /** Which occurrences of a repeated group are listed. */
  public Repeats repeats() {
    return repeats;
  }

  /** Whether to list every symbol that lies in any match. */
  public boolean coverage() {
    return coverage;
  }

  /** What a highlighter marks. */
  public Mark mark() {
    return mark;
  }

  /** Whether matches may overlap, as long as none lies in another. */
  public boolean overlap() {
    return overlap;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ReportOptions that
        && select == that.select
        && maxMatches == that.maxMatches
        && Objects.equals(significance, that.significance)
        && groups == that.groups
        && repeats == that.repeats
        && coverage == that.coverage
        && mark == that.mark
        && overlap == that.overlap;
  }

  @Override
  public int hashCode() {
    // By key, because an enum's own hash differs from one JVM to the next.
    return Objects.hash(
        select.key(),
        maxMatches,
        significance,
        groups.key(),
        repeats.key(),
        coverage,
        mark.key(),
        overlap);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "{select=%s, max_matches=%d, significance=%s, groups=%s, repeats=%s, coverage=%b, mark=%s%s}",
        select.key(),
        maxMatches,
        significance,
        groups.key(),
        repeats.key(),
        coverage,
        mark.key(),
        overlap ? ", overlap=true" : "");
  }

  private static String keyOf(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private static <T extends Enum<T>> T parseKey(String option, T[] choices, String key) {
    List<String> keys = Arrays.stream(choices).map(ReportOptions::keyOf).toList();
    int index = keys.indexOf(key.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "[" + option + "] must be one of " + keys + ", but was [" + key + "]");
    }
    return choices[index];
  }

  /** Collects options. Each setter checks its value at once. */
  public static final class Builder {
    private Select select = Select.BEST;
    private int maxMatches = 100;
    private @Nullable Significance significance;
    private Groups groups = Groups.FOOTPRINT;
    private Repeats repeats = Repeats.ALL;
    private boolean coverage;
    private Mark mark = Mark.MATCHES;
    private boolean overlap;

    private Builder() {}

    /** How matches are ranked. */
    public Builder select(Select select) {
      this.select = Objects.requireNonNull(select, "select");
      return this;
    }

    /** The most matches to list for one text. */
    public Builder maxMatches(int maxMatches) {
      if (maxMatches < 1) {
        throw new IllegalArgumentException(
            "[max_matches] must be at least 1, but was [" + maxMatches + "]");
      }
      this.maxMatches = maxMatches;
      return this;
    }

    /** The rate of errors that chance would give, or null to grade without one. */
    public Builder significance(@Nullable Significance significance) {
      this.significance = significance;
      return this;
    }

    /** Which alignment gives the groups. */
    public Builder groups(Groups groups) {
      this.groups = Objects.requireNonNull(groups, "groups");
      return this;
    }

    /** Which occurrences of a repeated group are listed. */
    public Builder repeats(Repeats repeats) {
      this.repeats = Objects.requireNonNull(repeats, "repeats");
      return this;
    }

    /** Whether to list every symbol that lies in any match. */
    public Builder coverage(boolean coverage) {
      this.coverage = coverage;
      return this;
    }

    /** What a highlighter marks. */
    public Builder mark(Mark mark) {
      this.mark = Objects.requireNonNull(mark, "mark");
      return this;
    }

    /** Whether matches may overlap, as long as none lies in another. */
    public Builder overlap(boolean overlap) {
      this.overlap = overlap;
      return this;
    }

    /** The options collected so far. */
    public ReportOptions build() {
      return new ReportOptions(this);
    }
  }
}
