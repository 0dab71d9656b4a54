package org.fuzzyregexp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.elasticsearch.graph.GraphSyntax;
import org.fuzzyregexp.limit.Limits;

/** An input is the JSON of a graph. It must be refused, or give a graph that can be searched. */
public final class GraphTarget {
  private GraphTarget() {}

  static List<String> seeds() {
    return Stream.of(
            "{'nodes':{'a':'AC','b':'GT','c':''},'edges':[['a','b'],['b','c'],['c','a'],['c','c']]}",
            "{'edges':[[1,2],[2,1],[1,2]],'nodes':{'1':'ACG','2':'\\ud83d','3':7}}",
            "{'nodes':{'é':'🙂ACGTAC\\u0000'}}",
            "{'slots':['AC',['G','','GT'],['\\ude42','A'],'TAC',['C']]}",
            "{'slots':[[],null,true,{}]}",
            "{'gfa':'S\\t1\\tACGT\\nL\\t1\\t+\\t1\\t-\\t0M'}")
        .map(seed -> seed.replace('\'', '"'))
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] data) {
    String json = new String(data, UTF_8);
    byte[] encoded = JsonInputs.isObject(json) ? Refusals.unlessRefused(() -> parse(json)) : null;
    if (encoded != null) {
      GraphChecks.checkEncoding(encoded);
    }
  }

  private static byte[] parse(String json) {
    try (XContentParser parser = JsonInputs.atFirstToken(json)) {
      return GraphSyntax.parse(parser, Limits.DEFAULT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
