package org.fuzzyregexp.learn;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;

/**
 * What to give a phrase, so that it forgives what this scanner gets wrong.
 *
 * @param costs a pair for each common misreading; every other edit keeps its usual cost
 * @param fuzziness the budget that suits those costs
 * @param skipped how many samples were left out, since their two sides did not belong together
 */
public record LearntCosts(Costs costs, Fuzziness fuzziness, int skipped) {}
