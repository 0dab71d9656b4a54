package org.fuzzyregexp.bench.ocr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fuzzyregexp.harness.Json;

/** A line or a short passage as OCR read it, and as a person transcribed it. */
record ScannedLine(String ocr, String truth) {
  /** Sides that differ more in length are not of the same line. */
  private static final double MOST_LENGTH_DIFFERENCE = 0.2;

  /** Reads the objects with {@code ocr} and {@code truth} in a folder's JSON Lines files. */
  static List<ScannedLine> readAll(Path folder) throws IOException {
    List<ScannedLine> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".jsonl")).sorted().toList()) {
        for (String json : Files.readAllLines(file)) {
          JsonNode pair = Json.parse(json);
          String ocr = pair.get("ocr").asText();
          String truth = pair.get("truth").asText();
          if (Math.abs(ocr.length() - truth.length()) <= MOST_LENGTH_DIFFERENCE * truth.length()) {
            lines.add(new ScannedLine(ocr, truth));
          }
        }
      }
    }
    return lines;
  }
}
