package org.fuzzyregexp.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.cost.Gap;

/**
 * A line of {@code src/test/resources/cases}: a query, a text, and the answer that a brute-force
 * program gave. In the answer, {@code groups_any_of} lists every right set of groups.
 */
public record Case(String name, JsonNode query, String text, JsonNode expect) {
  private static final List<String> FILES =
      List.of("exact", "unit", "anchors", "significant", "groups", "weighted", "gaps");

  public static List<Case> all() {
    List<Case> cases = new ArrayList<>();
    for (String file : FILES) {
      try (MappingIterator<Case> lines =
          new ObjectMapper()
              .readerFor(Case.class)
              .readValues(Case.class.getResourceAsStream("/cases/" + file + ".jsonl"))) {
        cases.addAll(lines.readAll());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return cases;
  }

  public FuzzyRegexp regexp() {
    return FuzzyRegexp.builder(query.get("value").asText())
        .literal(query.path("literal").asBoolean())
        .caseInsensitive(query.path("case_insensitive").asBoolean())
        .fuzziness(Fuzziness.parse(query.path("fuzziness").asText("AUTO")))
        .costs(costs(query.path("costs")))
        .compile();
  }

  /** The lowest cost to five places, or {@link Costs#NEVER}. */
  public double cost() {
    return expect.path("cost").asDouble(Costs.NEVER);
  }

  private static Costs costs(JsonNode json) {
    Costs.Builder costs = Costs.builder();
    readPrice(json.path("substitute"), costs::substitute);
    readPrice(json.path("transpose"), costs::transpose);
    readPrice(json.path("insert"), costs::insert);
    readPrice(json.path("delete"), costs::delete);
    readGap(json.path("insert"), costs::insert);
    readGap(json.path("delete"), costs::delete);
    for (JsonNode pair : json.path("pairs")) {
      readPrice(
          pair.path("cost"),
          cost -> costs.pair(new Costs.Pair(symbol(pair, "pattern"), symbol(pair, "text"), cost)));
    }
    return costs.build();
  }

  private static void readPrice(JsonNode json, DoubleConsumer setter) {
    if (json.isValueNode()) {
      setter.accept(json.isNumber() ? json.asDouble() : Costs.NEVER);
    }
  }

  private static void readGap(JsonNode json, Consumer<Gap> setter) {
    double open = json.path("open").asDouble();
    double extend = json.path("extend").asDouble();
    List<Double> values = new ArrayList<>();
    json.path("values").forEach(value -> values.add(value.asDouble()));
    switch (json.path("type").asText()) {
      case "affine" -> setter.accept(new Gap.Affine(open, extend));
      case "log" -> setter.accept(new Gap.Log(open, extend));
      case "table" -> setter.accept(new Gap.Table(values));
      default -> {}
    }
  }

  private static int symbol(JsonNode pair, String key) {
    return pair.has(key) ? pair.get(key).asText().codePointAt(0) : Costs.Pair.NONE;
  }

  @Override
  public String toString() {
    return name + " " + query + " on \"" + text + "\"";
  }
}
