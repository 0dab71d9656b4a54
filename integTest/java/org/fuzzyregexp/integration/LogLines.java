package org.fuzzyregexp.integration;

import java.util.Random;

/** Log lines with up to two events such as {@code timeout after 30 ms on db1}, and with typos. */
final class LogLines {
  private LogLines() {}

  static String draw(Random random) {
    StringBuilder line = new StringBuilder("worker " + random.nextInt(100) + ":");
    for (int events = random.nextInt(3); events > 0; events--) {
      line.append(
          " timeout after %d ms on db%d;".formatted(random.nextInt(500), random.nextInt(5)));
    }
    for (int typos = random.nextInt(5); typos > 0; typos--) {
      int at = random.nextInt(line.length());
      char letter = (char) random.nextInt('g', 'z');
      switch (random.nextInt(3)) {
        case 0 -> line.setCharAt(at, letter);
        case 1 -> line.insert(at, letter);
        default -> line.deleteCharAt(at);
      }
    }
    return line.toString();
  }
}
