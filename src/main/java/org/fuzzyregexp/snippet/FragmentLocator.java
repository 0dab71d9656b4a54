package org.fuzzyregexp.snippet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.snippet.TaggedSpan.Layer;
import org.jspecify.annotations.Nullable;

/**
 * Finds where in a field's values a built-in highlighter took each of its fragments, and what it
 * marked there. The server keeps only the finished strings.
 *
 * <p>A fragment is laid against the value piece by piece, so text that looks like a tag is told
 * from a tag by whether the value has it too.
 */
final class FragmentLocator {
  /** What the server's HTML encoder escapes. The ampersand has to be decoded last. */
  private static final List<String> ESCAPED = List.of("\"", "<", ">", "'", "/", "&");

  /** A fragment's place and marks. */
  record Located(Passage passage, List<TaggedSpan> marks) {}

  /** Text, or something that reads as a tag. */
  private record TextOrTag(String text, boolean looksLikeTag) {}

  /** The same words can stand in several places; these are tried from the likeliest on. */
  private enum Fit {
    WHOLE_VALUE,
    WHOLE_WORDS,
    ANYWHERE_FREE,
    /** The fast vector highlighter's fragments can overlap. */
    OVER_ANOTHER
  }

  private final List<String> values;
  private final List<Tags> tags;
  private final Pattern anyTag;
  private final UnaryOperator<String> encoder;
  private final Meter meter;
  private final NavigableSet<Passage> taken = new TreeSet<>(Passage.TEXT_ORDER);
  private Passage latest = Passage.withoutMatch(0, 0, 0);

  FragmentLocator(
      List<String> values, List<Tags> tags, UnaryOperator<String> encoder, Meter meter) {
    this.values = values;
    this.tags = tags;
    this.encoder = encoder;
    this.meter = meter;
    this.anyTag =
        Pattern.compile(
            tags.stream()
                .flatMap(pair -> Stream.of(pair.pre(), pair.post()))
                .filter(tag -> !tag.isEmpty())
                .sorted(Comparator.comparingInt(tag -> -tag.length()))
                .map(Pattern::quote)
                .collect(Collectors.joining("|")));
  }

  /**
   * The place of a fragment, if possible apart from those found before, or null if the values do
   * not hold its text, as when a normalizer changed it. Tries each position of the values at most
   * four times.
   */
  @Nullable Located locate(String fragment) {
    List<TextOrTag> pieces = split(fragment);
    for (Fit fit : Fit.values()) {
      // Fragments mostly come in text order, so go on after the latest and come round to it last.
      for (int tried = 0; tried <= values.size(); tried++) {
        int value = (latest.value() + tried) % values.size();
        int from = tried == 0 ? latest.end() : 0;
        int to = tried == values.size() ? latest.end() : values.get(value).length();
        Located found = locateIn(value, from, to, pieces, fit);
        if (found != null) {
          taken.add(found.passage());
          latest = found.passage();
          return found;
        }
      }
    }
    return null;
  }

  private List<TextOrTag> split(String fragment) {
    List<TextOrTag> pieces = new ArrayList<>();
    int position = 0;
    for (Matcher tag = anyTag.matcher(fragment); tag.find(); ) {
      if (tag.start() < tag.end()) {
        pieces.add(new TextOrTag(decode(fragment.substring(position, tag.start())), false));
        pieces.add(new TextOrTag(tag.group(), true));
        position = tag.end();
      }
    }
    pieces.add(new TextOrTag(decode(fragment.substring(position)), false));
    return pieces;
  }

  private String decode(String encoded) {
    String text = encoded;
    if (text.indexOf('&') >= 0) {
      for (String symbol : ESCAPED) {
        text = text.replace(encoder.apply(symbol), symbol);
      }
    }
    return text;
  }

  private @Nullable Located locateIn(int value, int from, int to, List<TextOrTag> pieces, Fit fit) {
    String text = values.get(value);
    meter.spend(1);
    if (fit == Fit.WHOLE_VALUE && from > 0) {
      return null;
    }
    for (int start = from; start < to; start++) {
      meter.spend(1);
      Located found =
          fit == Fit.WHOLE_WORDS && isInsideWord(text, start) ? null : lay(pieces, value, start);
      if (found != null && fits(text, found.passage(), fit)) {
        return found;
      }
      if (fit == Fit.WHOLE_VALUE && !isTrimmed(text.charAt(start))) {
        break;
      }
    }
    return null;
  }

  /** Lays the pieces against a value from {@code start} on; null if they do not fit there. */
  private @Nullable Located lay(List<TextOrTag> pieces, int value, int start) {
    String text = values.get(value);
    List<TaggedSpan> marks = new ArrayList<>();
    int position = start;
    Tags open = null;
    int openedAt = start;
    for (TextOrTag piece : pieces) {
      String wanted = piece.text();
      if (position < text.length()
          && !wanted.isEmpty()
          && text.charAt(position) == wanted.charAt(0)) {
        meter.spend(wanted.length());
      }
      if (text.startsWith(wanted, position)
          && (!piece.looksLikeTag() || encoder.apply(wanted).equals(wanted))) {
        position += wanted.length();
      } else if (!piece.looksLikeTag()) {
        return null;
      } else if (open == null) {
        open = tagsOpenedBy(wanted);
        openedAt = position;
        if (open == null) {
          return null;
        }
      } else {
        if (openedAt < position) {
          marks.add(
              new TaggedSpan(openedAt, position, Layer.ORDINARY, new Tags(open.pre(), wanted)));
        }
        open = null;
      }
    }
    return open != null || position == start
        ? null
        : new Located(Passage.withoutMatch(value, start, position), marks);
  }

  private @Nullable Tags tagsOpenedBy(String tag) {
    for (Tags pair : tags) {
      if (pair.pre().equals(tag)) {
        return pair;
      }
    }
    return null;
  }

  private boolean fits(String text, Passage passage, Fit fit) {
    return switch (fit) {
      case WHOLE_VALUE -> text.substring(passage.end()).trim().isEmpty() && isFree(passage);
      case WHOLE_WORDS -> !isInsideWord(text, passage.end()) && isFree(passage);
      case ANYWHERE_FREE -> isFree(passage);
      case OVER_ANOTHER -> true;
    };
  }

  private boolean isFree(Passage passage) {
    Passage before = taken.floor(passage);
    Passage after = taken.ceiling(passage);
    return (before == null || !before.overlaps(passage))
        && (after == null || !after.overlaps(passage));
  }

  /** The unified highlighter passes its fragments through {@link String#trim}. */
  private static boolean isTrimmed(char unit) {
    return unit <= ' ';
  }

  private static boolean isInsideWord(String text, int position) {
    return position > 0
        && position < text.length()
        && Character.isLetterOrDigit(text.charAt(position - 1))
        && Character.isLetterOrDigit(text.charAt(position));
  }
}
