package org.fuzzyregexp.elasticsearch.rest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.dsl.IgnoreSyntax;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptionsParser;
import org.fuzzyregexp.learn.CostLearner;
import org.fuzzyregexp.learn.LearntCosts;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.Rewriter;

/** Scanned passages with their corrections, from which to learn costs. */
final class LearnRequest extends LocalRequest {
  private static final String SHAPE =
      "{\"samples\": [{\"text\": \"as scanned\", \"truth\": \"as corrected\"}]},"
          + " and may have [ignore] and [max_pairs]";

  /** The memory of a sample's record and its two strings, without their text. */
  private static final int BYTES_PER_SAMPLE = 128;

  private record Sample(String text, String truth) {}

  private final List<Sample> samples = new ArrayList<>();
  private Rewriter rewriter = Rewriter.DEFAULT;
  private int maxPairs = Math.min(CostLearner.DEFAULT_MAX_PAIRS, mostPairs());

  private LearnRequest() {}

  private static int mostPairs() {
    return NodeServices.get().limits().get(Limit.PAIRS);
  }

  /** Reads the body. This runs on a network thread, so it compares nothing. */
  static LearnRequest parse(XContentParser parser) throws IOException {
    Body body = Body.open(parser, SHAPE);
    LearnRequest request = new LearnRequest();
    for (String key = body.nextKey(); key != null; key = body.nextKey()) {
      switch (key) {
        case "samples" -> request.readSamples(body);
        case "ignore" ->
            request.rewriter =
                IgnoreSyntax.read(new Input(key, QueryOptionsParser.valueAt(parser)));
        case "max_pairs" -> {
          request.maxPairs = new Input(key, QueryOptionsParser.valueAt(parser)).integer();
          NodeServices.get().limits().check(Limit.PAIRS, request.maxPairs);
        }
        default -> throw body.unknownKey(key);
      }
    }
    return request;
  }

  private void readSamples(Body body) throws IOException {
    XContentParser parser = body.parser();
    if (parser.currentToken() != Token.START_ARRAY) {
      throw body.refusal("[samples] must be an array");
    }
    // Tiny samples take many times their size in the body, so the breaker must have room for them.
    try (Meter memory = NodeServices.get().meter(() -> {})) {
      while (parser.nextToken() != Token.END_ARRAY) {
        memory.reserve(BYTES_PER_SAMPLE);
        Input sample =
            new Input("samples[" + samples.size() + "]", QueryOptionsParser.valueAt(parser));
        sample.members(List.of("text", "truth"));
        samples.add(
            new Sample(
                sample.required("text").text("a string"),
                sample.required("truth").text("a string")));
      }
    }
  }

  @Override
  String summary() {
    return "[" + samples.size() + "] samples";
  }

  /** Unless some were skipped, the answer has only keys of a query, so it can be pasted whole. */
  @Override
  Map<String, Object> answer(Meter meter) {
    meter.reserve((long) BYTES_PER_SAMPLE * samples.size());
    CostLearner learner = new CostLearner(rewriter.kinds(), meter);
    samples.forEach(sample -> learner.add(sample.text(), sample.truth()));
    LearntCosts learnt = learner.learn(maxPairs);
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put(
        "costs",
        Map.of("pairs", CostsSyntax.write(learnt.costs()).getOrDefault("pairs", List.of())));
    answer.put("fuzziness", learnt.fuzziness().toString());
    if (learnt.skipped() > 0) {
      answer.put("skipped", learnt.skipped());
      HeaderWarning.addWarning(
          "[{}] skipped {} of {} samples, which are empty or differ in more than half their symbols",
          NodeServices.NAME,
          learnt.skipped(),
          samples.size());
    }
    return answer;
  }
}
