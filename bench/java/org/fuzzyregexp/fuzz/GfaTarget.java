package org.fuzzyregexp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.fuzzyregexp.graph.input.GfaParser;
import org.fuzzyregexp.limit.Limits;

/** An input is GFA. It must be refused, or give a graph that can be searched. */
public final class GfaTarget {
  private GfaTarget() {}

  static List<String> seeds() {
    return List.of(
        "H\tVN:Z:1.0\nS\t1\tACG\nS\t2\tTAC\nL\t1\t+\t2\t-\t0M\nP\tp\t1+,2-\t*\n",
        "\uFEFF# loop\r\nL\ta\t+\ta\t+\t*\r\nS\ta\tacGT\tLN:i:4\r\n",
        "S\t1\t*\tLN:i:0\nS\t2\tA\nS\t3\tCGT\nL\t1\t+\t2\t+\t*\nL\t2\t+\t3\t+\t*\nL\t3\t-\t1\t+\t*\n",
        "S\tx\tN=.\nL\tx\t-\ty\t+\t3M\nW\ts\t0\tc\t0\t3\t>x\n");
  }

  public static void fuzzerTestOneInput(byte[] data) {
    byte[] encoded =
        Refusals.unlessRefused(() -> GfaParser.encode(new String(data, UTF_8), Limits.DEFAULT));
    if (encoded != null) {
      GraphChecks.checkEncoding(encoded);
    }
  }
}
