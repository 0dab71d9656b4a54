package org.fuzzyregexp.bench.soak;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Corpus;

/** The index of everyday text, with probes that between them use every key and all the syntax. */
final class Prose {
  static final String INDEX = "soak-prose";

  private static final int SPEECHES = 6000;
  private static final int READS = 200;

  final List<String> texts = texts();
  private final List<CheckedQuery> probes = new ArrayList<>();

  Prose() {
    String longest = texts.stream().max(Comparator.comparing(String::length)).orElseThrow();
    addPattern("subsidiarity", 2);
    addPattern("human rights", 2);
    addPattern("(financial|economic) (crisis|perspective)", 2);
    addPattern("[A-C][0-9]-[0-9]{4}/[0-9]{4}", 1);
    addPattern("(?i)ευρωπαϊκή ένωση", 2);
    addPattern("Commission", 1);
    addPattern(Pattern.quote(longest.substring(0, 1000)), 20);
    addPattern("Council.{0,100}Parliament", 1);
    addPattern("(?<!\\d)(?:19|20)\\d\\d(?!\\d)\\h(?=and)", 0);
    addRegexp(Map.of("value", "(?:Member){s<=1} (?:States){i<=1,d<=1,e<=1}"));
    addRegexp(
        Map.of(
            "value",
            "parlament",
            "literal",
            true,
            "prefix_length",
            3,
            "transpositions",
            true,
            "case_insensitive",
            true));
    addRegexp(
        Map.of(
            "value",
            "securite|democratie",
            "fuzziness",
            "15%",
            "whole_words",
            true,
            "ignore",
            List.of("accents")));
    addRegexp(
        Map.of("value", "\\w+ \\w+ Union", "fuzziness", 0, "report", Map.of("overlap", true)));
    addRegexp(Map.of("value", longWords(), "fuzziness", 1));
    addRegexp(Map.of("value", "GACYNNCCATGRTTACA", "alphabet", "dna", "fuzziness", 2));
    addRegexp(Map.of("value", "GACYNNCCATGRTTACA", "alphabet", "dna", "strand", "reverse"));
    addPhrase(Map.of("value", "human rights"));
    addPhrase(Map.of("value", "developpement durable"));
    addPhrase(Map.of("value", List.of("Kosovo", "European Council", "Ευρωπαικη Επιτροπη")));
    addPhrase(
        Map.of("value", "primer", "ignore", List.of("markup", "hyphenation"), "fuzziness", 0));
    Map<String, Object> pair = Map.of("pattern", "i", "text", "e", "cost", 0.3);
    addPhrase(Map.of("value", "president", "costs", Map.of("pairs", List.of(pair))));
  }

  /** Europarl, and then reads of DNA under a heading in HTML, some with a primer on one strand. */
  private static List<String> texts() {
    List<String> texts = new ArrayList<>(Corpus.europarl().subList(0, SPEECHES));
    Random random = new Random(1);
    List<String> primers =
        List.of("GACTAGCCATGATTACA", "TGTAACCATGGTTGGTC", "GACTAGCCTGATTACA", "");
    for (int read = 0; read < READS; read++) {
      StringBuilder bases = new StringBuilder();
      random.ints(500, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
      bases.insert(random.nextInt(500), primers.get(read % primers.size()));
      texts.add("<p>Pri<b>m&#101;r</b> " + read + "</p> " + bases);
    }
    return texts;
  }

  private List<String> longWords() {
    return texts.stream()
        .flatMap(Pattern.compile("\\P{L}+")::splitAsStream)
        .filter(word -> word.length() == 18)
        .distinct()
        .limit(200)
        .toList();
  }

  private void addPattern(String pattern, int edits) {
    addRegexp(Map.of("value", pattern, "fuzziness", edits));
  }

  private void addRegexp(Map<String, Object> keys) {
    probes.add(new CheckedQuery(texts, QueryKind.REGEXP, keys));
  }

  private void addPhrase(Map<String, Object> keys) {
    probes.add(new CheckedQuery(texts, QueryKind.PHRASE, keys));
  }

  CheckedQuery anyProbe(Random random) {
    return probes.get(random.nextInt(probes.size()));
  }

  void fill(Client client) {
    client.delete(INDEX + "?ignore_unavailable=true");
    client.put(
        INDEX,
        """
        {"settings": {"number_of_shards": 2, "number_of_replicas": 0},
         "mappings": {"dynamic": false, "properties": {
           "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}},
           "plain": {"type": "text", "index": false}}}}""");
    client.index(INDEX, texts.stream().map(Prose::document).toList());
  }

  static Map<String, String> document(String text) {
    return Map.of("body", text, "plain", text);
  }
}
