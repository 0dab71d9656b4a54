package org.fuzzyregexp.elasticsearch.mapping;

import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.suggest.SuggestionSearchContext.SuggestionContext;

/**
 * Refuses suggesters on this plugin's fields, whose n-grams they would offer as words. A suggester
 * asks a field for nothing but its analyzer, and the server ignores what a listener throws. So this
 * gives the suggester an analyzer that refuses.
 */
public final class SuggesterGuard implements SearchOperationListener {
  @Override
  public void onPreQueryPhase(SearchContext search) {
    if (search.suggest() == null) {
      return;
    }
    for (SuggestionContext suggestion : search.suggest().suggestions().values()) {
      if (search.getSearchExecutionContext().getFieldType(suggestion.getField())
          instanceof PatternFieldType type) {
        suggestion.setAnalyzer(refusing(type));
      }
    }
  }

  private static Analyzer refusing(PatternFieldType type) {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        throw new IllegalArgumentException(
            "field ["
                + type.name()
                + "] of type ["
                + type.typeName()
                + "] has no words to suggest; name a [text] field with the same values");
      }
    };
  }
}
