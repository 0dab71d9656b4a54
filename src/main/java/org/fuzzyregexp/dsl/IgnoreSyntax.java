package org.fuzzyregexp.dsl;

import java.util.List;
import org.fuzzyregexp.rewrite.Rewriter;

/** Reads the key {@code ignore}. */
public final class IgnoreSyntax {
  private IgnoreSyntax() {}

  /** Takes a list of names, or one name by itself. */
  public static Rewriter read(Input input) {
    List<Input> names = input.value() instanceof List<?> ? input.elements() : List.of(input);
    return Rewriter.parse(
        names.stream()
            .map(name -> name.text("a name such as accents, or a list of them"))
            .toList());
  }
}
