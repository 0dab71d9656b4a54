package org.fuzzyregexp.text;

import java.util.List;

/**
 * The parts into which some anchors sort all symbols, by {@link Words.Kind}. These sets have many
 * hundreds of ranges, so all patterns share them rather than cut their own tables by them.
 */
public final class WordParts {
  static final WordParts NONE = new WordParts(CodePointSet.ALL);
  static final WordParts OF_BOUNDARIES = new WordParts(Words.SYMBOLS.complement(), Words.SYMBOLS);
  static final WordParts OF_EDGES =
      new WordParts(
          Words.SYMBOLS.complement(),
          Words.SYMBOLS.complement().union(Words.UNSPACED_SYMBOLS).complement(),
          Words.UNSPACED_SYMBOLS);

  private final List<CodePointSet> parts;
  private final int last;

  private WordParts(CodePointSet... parts) {
    this.parts = List.of(parts);
    this.last = parts.length - 1;
  }

  public int count() {
    return last + 1;
  }

  public CodePointSet members(int part) {
    return parts.get(part);
  }

  public int partOf(int symbol) {
    if (last == 0) {
      return 0;
    }
    return switch (Words.kind(symbol)) {
      case NONE -> 0;
      case SPACED -> 1;
      case UNSPACED -> last;
    };
  }
}
