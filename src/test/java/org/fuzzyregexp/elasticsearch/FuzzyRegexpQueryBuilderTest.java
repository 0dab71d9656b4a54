package org.fuzzyregexp.elasticsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.Significance;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class FuzzyRegexpQueryBuilderTest {
  @Test
  void aQuerySurvivesJsonAndTheWire(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(200); round++) {
      FuzzyRegexpQueryBuilder query = randomQuery(random);
      if (random.nextBoolean()) {
        List<String> fields =
            List.of("value", "fields", "costs", "a*", "b^2", "c^d^0.0001", "e^f^1");
        int first = random.nextInt(fields.size());
        query.fields(fields.subList(first, Math.min(fields.size(), first + 1 + random.nextInt(2))));
      }
      FuzzyRegexpQueryBuilder parsed = parse(Strings.toString(query));
      assertEquals(query, parsed);
      assertEquals(query.hashCode(), parsed.hashCode());
      assertEquals(query, new FuzzyRegexpQueryBuilder(wire(query).streamInput()));
      assertEquals(wire(query), wire(parsed), "the request cache compares bytes");
      assertNotEquals(query, parsed.requireIndex(!query.requireIndex()));
    }
  }

  @Test
  void aLoneSurrogateSurvivesTheWire() throws IOException {
    Costs costs = Costs.builder().pair(new Costs.Pair(0xD800, 0x1F600, 0)).build();
    FuzzyRegexpQueryBuilder query = new FuzzyRegexpQueryBuilder("f", "a\ud800").costs(costs);
    assertEquals(query, new FuzzyRegexpQueryBuilder(wire(query).streamInput()));
  }

  @Test
  void settersKeepTheOtherKeysAndDefaultsAreLeftOut() {
    FuzzyRegexpQueryBuilder query =
        new FuzzyRegexpQueryBuilder("body", "a.c")
            .literal(true)
            .fuzziness(1.5)
            .costs(Costs.builder().transpose(0.5).build())
            .report(ReportOptions.builder().coverage(true).build());
    assertEquals(
        """
        {"fuzzy_regexp":{"body":{"value":"a.c","literal":true,"fuzziness":"1.5",\
        "costs":{"transpose":0.5},"report":{"coverage":true}}}}""",
        Strings.toString(query));
  }

  @Test
  void aPhraseSendsOnlyWhatDiffersFromItsOwnDefaults() throws IOException {
    FuzzyPhraseQueryBuilder query = new FuzzyPhraseQueryBuilder("body", "a.c");
    assertEquals("{\"fuzzy_phrase\":{\"body\":{\"value\":\"a.c\"}}}", Strings.toString(query));
    assertNotEquals(new FuzzyRegexpQueryBuilder("body", "a.c"), (Object) query);
    query.wholeWords(false).ignore().prefixLength(1);
    query.costs(Costs.builder().transpose(Costs.NEVER).build());
    assertEquals(
        """
        {"fuzzy_phrase":{"body":{"value":"a.c","whole_words":false,"ignore":[],\
        "transpositions":false,"prefix_length":1}}}""",
        Strings.toString(query));
    assertEquals(query, new FuzzyPhraseQueryBuilder(wire(query).streamInput()));
  }

  /** These are the bytes that released nodes exchange. */
  @Test
  void theWireFormatIsFixedAndALaterKeyIsRefusedByName() throws IOException {
    FuzzyRegexpQueryBuilder query = new FuzzyRegexpQueryBuilder("f", "abc").literal(true);
    assertEquals(wireWithFlag("literal"), wire(query));
    BytesReference later = wireWithFlag("later_key");
    IllegalArgumentException refusal =
        assertThrows(
            IllegalArgumentException.class, () -> new FuzzyRegexpQueryBuilder(later.streamInput()));
    assertTrue(refusal.getMessage().contains("unknown key [later_key]"), refusal::getMessage);
  }

  private static BytesReference wireWithFlag(String key) throws IOException {
    BytesStreamOutput out = new BytesStreamOutput();
    out.writeFloat(1);
    out.writeOptionalString(null);
    out.writeString("f");
    out.writeVInt(2);
    out.writeString("value");
    out.writeGenericValue("abc");
    out.writeString(key);
    out.writeGenericValue(true);
    return out.bytes();
  }

  private static FuzzyRegexpQueryBuilder randomQuery(Random random) {
    RandomInputs inputs = RandomInputs.mixed(random);
    ReportOptions report =
        ReportOptions.builder()
            .select(pick(random, ReportOptions.Select.values()))
            .groups(pick(random, ReportOptions.Groups.values()))
            .repeats(pick(random, ReportOptions.Repeats.values()))
            .mark(pick(random, ReportOptions.Mark.values()))
            .significance(
                pick(random, new Significance[] {null, Significance.AUTO, Significance.of(0.3)}))
            .maxMatches(99 + random.nextInt(3))
            .coverage(random.nextBoolean())
            .build();
    Fuzziness[] budgets = {
      Fuzziness.AUTO,
      Fuzziness.percent(12.5),
      new Fuzziness.Auto(2, 9),
      Fuzziness.of(inputs.budget())
    };
    return new FuzzyRegexpQueryBuilder("field", inputs.pattern(4))
        .literal(random.nextBoolean())
        .caseInsensitive(random.nextBoolean())
        .requireIndex(random.nextBoolean())
        .wholeWords(random.nextBoolean())
        .transpositions(random.nextBoolean())
        .ignore(random.nextBoolean() ? new Ignore[0] : new Ignore[] {Ignore.ACCENTS, Ignore.MARKUP})
        .fuzziness(pick(random, budgets))
        .costs(inputs.costs())
        .report(report)
        .boost(random.nextBoolean() ? 1 : random.nextFloat())
        .queryName(random.nextBoolean() ? null : "name");
  }

  private static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static BytesReference wire(PatternQueryBuilder<?> query) throws IOException {
    BytesStreamOutput out = new BytesStreamOutput();
    query.writeTo(out);
    return out.bytes();
  }

  private static FuzzyRegexpQueryBuilder parse(String json) throws IOException {
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(XContentParserConfiguration.EMPTY, json)) {
      parser.nextToken();
      assertEquals(FuzzyRegexpQueryBuilder.NAME, parser.nextFieldName());
      parser.nextToken();
      return FuzzyRegexpQueryBuilder.fromXContent(parser);
    }
  }
}
