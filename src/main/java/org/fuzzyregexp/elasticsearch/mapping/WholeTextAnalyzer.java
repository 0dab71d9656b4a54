package org.fuzzyregexp.elasticsearch.mapping;

import java.io.IOException;
import java.io.StringWriter;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.NamedAnalyzer;

/** Gives a fixed number of tokens: the whole text, and then empty ones. */
final class WholeTextAnalyzer extends Analyzer {
  private final int tokens;

  private WholeTextAnalyzer(int tokens) {
    this.tokens = tokens;
  }

  static NamedAnalyzer withTokens(int tokens) {
    return new NamedAnalyzer(
        "fuzzy_regexp_" + tokens, AnalyzerScope.GLOBAL, new WholeTextAnalyzer(tokens));
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    return new TokenStreamComponents(new Tokens());
  }

  private final class Tokens extends Tokenizer {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private int given;

    @Override
    public boolean incrementToken() throws IOException {
      if (given == tokens) {
        return false;
      }
      clearAttributes();
      if (given++ == 0) {
        StringWriter text = new StringWriter();
        input.transferTo(text);
        term.append(text.getBuffer());
      }
      return true;
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      given = 0;
    }
  }
}
