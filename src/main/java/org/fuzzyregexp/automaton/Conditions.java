package org.fuzzyregexp.automaton;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.Node;

/** Compiles the lookarounds of one pattern, each distinct one once. */
final class Conditions {
  private final Limits limits;
  private final Map<Node.Lookaround, Condition> compiled = new HashMap<>();

  /** A repeat has the same node in each pass, and comparing trees takes their size. */
  private final IdentityHashMap<Node.Lookaround, Condition> byIdentity = new IdentityHashMap<>();

  private long states;

  /** All bodies together are held to the limit on states. */
  Conditions(Limits limits) {
    this.limits = limits;
  }

  Condition of(Node.Lookaround node) {
    Condition condition = byIdentity.get(node);
    condition = condition != null ? condition : compiled.get(node);
    if (condition == null) {
      // A walk then meets the optional passes of a repeat one by one, and not all at once.
      Automaton body =
          new AutomatonBuilder(limits, /* skipsFirst= */ node.behind(), this)
              .build(node.body(), false);
      states += body.size();
      limits.check(Limit.STATES, states, "the number of automaton states in lookarounds");
      condition = new Condition(compiled.size(), node, body);
      compiled.put(node, condition);
    }
    byIdentity.put(node, condition);
    return condition;
  }
}
