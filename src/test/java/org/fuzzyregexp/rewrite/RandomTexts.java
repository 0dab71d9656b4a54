package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Texts that are dense in what {@code ignore} rewrites, in many scripts. */
public final class RandomTexts {
  private static final List<List<String>> THEMES =
      List.of(
          pieces("a|b|f|i|s|e|u|A|S|o|la| | |.|1|_|+|plain words"),
          pieces("-\n|-\r\n  |¬\n|⸗ \n|\u00AD\n|‐\r|-|\n|\r|\t|  |\u00A0|\u3000|\u2028|\f|a|é"),
          pieces("ﬁ|ﬀ|ﬃ|ſ|Ａ|½|™|’|“|—|−|´|\u00AD|\u200B|\u200D|\uFE0F|u\u0364|\u0364|𝐚|㍿|f|i"),
          pieces("é|e\u0301|\u0301|\u0323|\u0308|ß|ẞ|Æ|ǿ|ł|İ|ı|ệ|≠|\u0338|s|e| "),
          pieces("й|и|\u0306|ё|Й|я|ά|ΐ|ς|σ|ᾳ|\u0345|\u0483| "),
          pieces("م|ا|أ|\u0654|\u064E|\u0651|\u0640|ﻻ|ﷺ|ש|\u05C1|\u05B8|\uFB2A| "),
          pieces("क|\u093E|\u093C|\u0958|\u094D|ก|\u0E49|ำ|\u0F73|\u09C7|\u09BE|ក| "),
          pieces("安|全|𠀋|か|\u3099|が|ｶ|ﾞ|ー|。|\n| |한|하|\u1112|\u1161|\u11AB|ㅏ|😀"),
          pieces(
              "<i>|</i>|<br>|<P class='a>b'>|</div>|<!-- <p> -->|&amp;|&eacute;|&fflig;|&nbsp;|a"),
          pieces("<|>|</|\"|'|=|<a |<!--|-->|<?|<script>|</script>|<style/>|&|&lt|&shy;|;| "),
          pieces(
              "<script>x</SCRIPT >|&#233;|&#x301;|&#146;|&#0;|&#xD800;|&#|&#1114112;|&eacute |e"));

  private RandomTexts() {}

  private static List<String> pieces(String list) {
    return List.of(list.split("\\|"));
  }

  /** So many pieces, from plain text and up to three themes. */
  public static String text(Random random, int pieces) {
    int[] themes = random.ints(4, 0, THEMES.size()).toArray();
    themes[0] = 0;
    int used = 2 + random.nextInt(3);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pieces; i++) {
      List<String> theme = THEMES.get(themes[random.nextInt(used)]);
      text.append(theme.get(random.nextInt(theme.size())));
    }
    return text.toString();
  }

  /** Any list of kinds, and often the default one or all. */
  public static Rewriter rewriter(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> Rewriter.DEFAULT;
      case 1 -> Rewriter.of(List.of(Ignore.values()));
      default ->
          Rewriter.of(Arrays.stream(Ignore.values()).filter(k -> random.nextBoolean()).toList());
    };
  }
}
