package org.fuzzyregexp.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * A resource with facts about symbols that are part of the index format, and so cannot be asked of
 * the JDK, whose Unicode version varies.
 *
 * <p>A line {@code [name]} begins a section, and {@code #} a comment. A section holds either ranges
 * ({@code 41-5a 5f}) or entries ({@code fb01:66,69}). Numbers are hexadecimal.
 */
public final class FrozenTable {
  private final Map<String, List<String>> sections = new HashMap<>();

  /** Reads the resource that lies beside a class. */
  public FrozenTable(Class<?> owner, String resource) {
    List<String> items = new ArrayList<>();
    for (String line : read(owner, resource).split("\n", -1)) {
      if (line.startsWith("[")) {
        items = new ArrayList<>();
        sections.put(line.substring(1, line.indexOf(']')), items);
      } else if (!line.isBlank() && !line.startsWith("#")) {
        Collections.addAll(items, line.strip().split(" "));
      }
    }
  }

  private static String read(Class<?> owner, String resource) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The code points of a section of ranges. */
  public CodePointSet set(String section) {
    CodePointSet.Builder set = new CodePointSet.Builder();
    for (String range : items(section)) {
      String[] ends = range.split("-", -1);
      set.add(Integer.parseInt(ends[0], 16), Integer.parseInt(ends[ends.length - 1], 16));
    }
    return set.build();
  }

  /** Hands over each key of a section of entries, with its numbers. */
  public void forEachEntry(String section, BiConsumer<String, int[]> action) {
    for (String entry : items(section)) {
      int colon = entry.indexOf(':');
      String[] digits = entry.substring(colon + 1).split(",", -1);
      int[] numbers = new int[digits.length];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = Integer.parseInt(digits[i], 16);
      }
      action.accept(entry.substring(0, colon), numbers);
    }
  }

  private List<String> items(String section) {
    return Objects.requireNonNull(sections.get(section), section);
  }
}
