package org.fuzzyregexp.bench.ocr;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What a reader might type, with the numbers of the lines that should be found. It uses none of the
 * code that is being judged.
 *
 * @param relevant the lines whose transcription holds the text as whole words, in any case
 */
record Topic(String text, Set<Integer> relevant) {
  private static final int OF_EACH_KIND = 400;
  private static final Pattern SMALL_WORD = Pattern.compile("(?U)\\b\\p{Ll}{5,}\\b");
  private static final Pattern NAME = Pattern.compile("(?U)(?<=[\\p{Ll},] )\\p{Lu}\\p{Ll}{3,}\\b");

  /** Group 1 is the phrase. It stands in a lookahead, so that phrases may overlap. */
  private static final String PHRASE = "(?U)(?<!\\S)(?=(\\p{L}{3,}(?: \\p{L}+){%d} \\p{L}{3,})\\b)";

  /** Draws words, names and phrases from the transcriptions, always the same ones. */
  static List<Topic> drawFrom(List<ScannedLine> lines) {
    List<String> typed = lines.stream().map(line -> asTyped(line.truth())).toList();
    Set<String> words = findAll(SMALL_WORD, 0, typed);
    Set<String> names = findAll(NAME, 0, typed);
    names.removeIf(name -> words.contains(lower(name)));
    Set<String> phrases = new TreeSet<>();
    for (int middleWords = 0; middleWords <= 2; middleWords++) {
      phrases.addAll(findAll(Pattern.compile(PHRASE.formatted(middleWords)), 1, typed));
    }
    List<String> lowered = typed.stream().map(Topic::lower).toList();
    List<Topic> topics = new ArrayList<>();
    Random random = new Random(1);
    for (Set<String> kind : List.of(words, names, phrases)) {
      List<String> pool = new ArrayList<>(kind);
      Collections.shuffle(pool, random);
      for (String text : pool.subList(0, Math.min(OF_EACH_KIND, pool.size()))) {
        topics.add(new Topic(text, linesWith(lower(text), lowered)));
      }
    }
    return topics;
  }

  /** A transcription keeps the letters of old print, which no keyboard has. */
  private static String asTyped(String truth) {
    String modern = truth.replaceAll("(?<=[aouAOU])\u0364", "\u0308").replace('ꝛ', 'r');
    return Normalizer.normalize(modern, Normalizer.Form.NFKC).replaceAll("\\s+", " ");
  }

  private static Set<String> findAll(Pattern pattern, int group, List<String> texts) {
    Set<String> found = new TreeSet<>();
    for (String text : texts) {
      pattern.matcher(text).results().forEach(each -> found.add(each.group(group)));
    }
    return found;
  }

  private static Set<Integer> linesWith(String text, List<String> lines) {
    Pattern asWords = Pattern.compile("(?U)\\b" + Pattern.quote(text) + "\\b");
    Set<Integer> numbers = new HashSet<>();
    for (int number = 0; number < lines.size(); number++) {
      if (lines.get(number).contains(text) && asWords.matcher(lines.get(number)).find()) {
        numbers.add(number);
      }
    }
    return numbers;
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
