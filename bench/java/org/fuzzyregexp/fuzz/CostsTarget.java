package org.fuzzyregexp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.elasticsearch.query.QueryOptionsParser;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.testing.Reference;

/**
 * An input is a query's JSON from after its pattern to the end. It must be refused, or else survive
 * the trips through JSON and between nodes, and cost in a text what the naive reference says.
 */
public final class CostsTarget {
  private static final String OPENING = "{\"value\": \"ab(c|dO)+e\", ";
  private static final String TEXT = "ba-d0c1e";

  private CostsTarget() {}

  static List<String> seeds() {
    return Stream.of(
            "'fuzziness':2.5,'costs':{'substitute':0.5,'insert':2,'delete':'never','transpose':1}}",
            "'fuzziness':'AUTO:2,3','costs':{'pairs':[{'pattern':'O','text':'0','cost':0}]}}",
            "'fuzziness':3,'costs':{'pairs':[{'text':'-','cost':0.1},{'pattern':'a','cost':1e-3}]}}",
            "'fuzziness':4,'costs':{'insert':{'type':'log','open':1,'extend':0.4}}}",
            "'fuzziness':9,'costs':{'delete':{'type':'affine','open':1.5,'extend':'0.5'}}}",
            "'fuzziness':5,'costs':{'delete':{'type':'table','values':[1,1.75,2.25,2.5]}}}",
            "'fuzziness':4,'costs':{'transpose':0.25},'report':{'select':'longest',"
                + "'significance':0.5,'groups':'extent','repeats':'last','coverage':true}}")
        .map(seed -> seed.replace('\'', '"'))
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    String json = OPENING + new String(data, UTF_8);
    if (!JsonInputs.isObject(json)) {
      return;
    }
    QueryOptions options;
    try {
      options = parse(json);
    } catch (ParsingException refused) {
      return;
    }
    BytesStreamOutput wire = new BytesStreamOutput();
    options.writeTo(wire);
    if (!options.equals(QueryOptions.readFrom(QueryKind.REGEXP, wire.bytes().streamInput()))
        || !options.equals(parse(Strings.toString(options)))) {
      throw new AssertionError(json + " changed on its way, as " + Strings.toString(options));
    }

    FuzzyRegexp regexp = options.compile(Meter.unlimited());
    double expected = new Reference(regexp.program()).lowestCost(TEXT);
    checkCost(json, expected, regexp.cost(TEXT).orElse(Costs.NEVER));
    checkCost(
        json,
        expected,
        regexp.report(TEXT, options.report()).map(Report::cost).orElse(Costs.NEVER));
  }

  private static void checkCost(String json, double expected, double actual) {
    if (!Costs.within(actual, expected) || !Costs.within(expected, actual)) {
      throw new AssertionError(json + " costs " + actual + ", not " + expected);
    }
  }

  private static QueryOptions parse(String json) throws IOException {
    try (XContentParser parser = JsonInputs.atFirstToken(json)) {
      return QueryOptionsParser.parse(QueryKind.REGEXP, parser);
    }
  }
}
