package org.fuzzyregexp.scan.vector;

import java.util.List;
import java.util.stream.IntStream;
import org.fuzzyregexp.scan.Stretch;

/** About how often a text has each of the codes that {@link Cube} defines. Only speed needs it. */
final class Chances {
  /** Each script is taken to be the text's own, so these guesses add up to more than 1. */
  static final Chances OF_PROSE =
      new Chances(IntStream.range(0, Cube.CODES).mapToDouble(Chances::guess).toArray());

  private static final int ASCII = 0x80;
  private static final int SAMPLES = 512;

  /** What a sample happens to lack keeps this share of its chance in prose. */
  private static final double UNSEEN = 0.1;

  private final double[] byCode;

  private Chances(double[] byCode) {
    this.byCode = byCode;
  }

  /** Counts the ASCII in a sample of the window. Other symbols keep their chances in prose. */
  static Chances measuredIn(Stretch stretch) {
    double[] byCode = OF_PROSE.byCode.clone();
    for (int code = 0; code < ASCII; code++) {
      byCode[code] *= UNSEEN;
    }
    int length = stretch.to() - stretch.from();
    for (int sample = 0; sample < SAMPLES && length > 0; sample++) {
      byte code = stretch.bytes()[stretch.from() + (int) ((long) sample * length / SAMPLES)];
      if (code >= 0) {
        byCode[code] += 1.0 / SAMPLES;
      }
    }
    return new Chances(byCode);
  }

  double of(Cube cube) {
    int free = ~cube.mask() & (Cube.CODES - 1);
    double sum = byCode[cube.value()];
    for (int bits = free; bits != 0; bits = (bits - 1) & free) {
      sum += byCode[cube.value() | bits];
    }
    return sum;
  }

  double ofAny(List<Cube> cubes) {
    double sum = 0;
    for (Cube cube : cubes) {
      sum += of(cube);
    }
    return Math.min(1, sum);
  }

  private static double guess(int code) {
    if (code >= ASCII) {
      return code < 0xC0 ? 0.03 : 0.015;
    } else if (code == ' ') {
      return 0.16;
    } else if (Character.isLowerCase(code)) {
      return "etaoinsr".indexOf(code) >= 0 ? 0.08 : "hldcum".indexOf(code) >= 0 ? 0.04 : 0.02;
    }
    return Character.isDigit(code) ? 0.02 : Character.isISOControl(code) ? 0.001 : 0.005;
  }
}
