package org.fuzzyregexp.elasticsearch.query;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermQuery;
import org.elasticsearch.index.mapper.RoutingFieldMapper;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.elasticsearch.values.Nesting;
import org.fuzzyregexp.lucene.FuzzyRegexpQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the server's visitors see of a clause. None of them rewrites the query first. */
class ClauseTest {
  private static final FuzzyRegexp INVOICE = FuzzyRegexp.compile("invoice");
  private static final Clause CLAUSE =
      new Clause(
          new ClauseRequest("body", null, QueryOptions.of(QueryKind.REGEXP, "invoice"), null),
          RoutingFieldMapper.FIELD_TYPE,
          INVOICE,
          new Nesting(List.of()),
          (leaf, doc) -> List.of(),
          new FuzzyRegexpQuery("body.fuzzy", INVOICE));

  /**
   * The percolator accepts every field. It counts a stored query as verified by its terms alone
   * unless it meets a leaf that gives none, and as matching nothing if it meets no leaf at all.
   */
  @ParameterizedTest
  @EnumSource(names = {"MUST", "FILTER", "SHOULD"})
  void thePercolatorMeetsALeafThatItMustRun(Occur occur) {
    Query stored =
        new BooleanQuery.Builder()
            .add(new TermQuery(new Term("team", "red")), occur)
            .add(CLAUSE, occur)
            .build();
    assertEquals(List.of(CLAUSE), leavesWithoutTerms(stored, field -> true));
    assertEquals(List.of(CLAUSE), leavesWithoutTerms(CLAUSE, field -> true));
  }

  @Test
  void theUnifiedHighlighterMeetsNothingWithOrWithoutRequireFieldMatch() {
    assertEquals(List.of(), leavesWithoutTerms(CLAUSE, "body"::equals));
    assertEquals(List.of(), leavesWithoutTerms(CLAUSE, field -> !field.equals("_id")));
  }

  private static List<Query> leavesWithoutTerms(Query query, Predicate<String> fields) {
    List<Query> leaves = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            return fields.test(field);
          }

          @Override
          public void visitLeaf(Query leaf) {
            leaves.add(leaf);
          }
        });
    return leaves;
  }
}
