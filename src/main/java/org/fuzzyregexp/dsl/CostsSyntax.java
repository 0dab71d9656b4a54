package org.fuzzyregexp.dsl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.jspecify.annotations.Nullable;

/** Reads and writes the {@code costs} object of a query. */
public final class CostsSyntax {
  private static final List<String> KEYS =
      List.of("substitute", "insert", "delete", "transpose", "pairs");
  private static final List<String> PAIR_KEYS = List.of("pattern", "text", "cost");
  private static final List<String> FORMULA_KEYS = List.of("type", "open", "extend");
  private static final List<String> TABLE_KEYS = List.of("type", "values");
  private static final String NEVER = "never";

  private CostsSyntax() {}

  public static Costs read(Input input) {
    Costs.Builder costs = Costs.builder();
    input.members(KEYS).forEach((key, member) -> readKey(costs, key, member));
    return input.checked(costs::build);
  }

  private static Costs.Builder readKey(Costs.Builder costs, String key, Input input) {
    return switch (key) {
      case "substitute" -> readCost(input, costs::substitute);
      case "transpose" -> readCost(input, costs::transpose);
      case "insert" -> input.isObject() ? costs.insert(gap(input)) : readCost(input, costs::insert);
      case "delete" -> input.isObject() ? costs.delete(gap(input)) : readCost(input, costs::delete);
      case "pairs" -> {
        input.elements().forEach(pair -> readPair(costs, pair));
        yield costs;
      }
      default -> throw new AssertionError(key);
    };
  }

  private static Costs.Builder readCost(Input input, DoubleFunction<Costs.Builder> setter) {
    double cost = cost(input);
    return input.checked(() -> setter.apply(cost));
  }

  private static double cost(Input input) {
    return NEVER.equals(input.value()) ? Costs.NEVER : input.number("a number or \"never\"");
  }

  private static Costs.Builder readPair(Costs.Builder costs, Input input) {
    Map<String, Input> members = input.members(PAIR_KEYS);
    int pattern = symbol(members.get("pattern"));
    int text = symbol(members.get("text"));
    double cost = cost(input.required("cost"));
    return input.checked(() -> costs.pair(new Pair(pattern, text, cost)));
  }

  private static int symbol(@Nullable Input input) {
    return input == null ? Pair.NONE : input.codePoint();
  }

  private static Gap gap(Input input) {
    Input type = input.required("type");
    String types = "one of [affine, log, table]";
    String name = type.text(types);
    switch (name) {
      case "affine", "log" -> {
        input.members(FORMULA_KEYS);
        double open = input.required("open").number("a number");
        double extend = input.required("extend").number("a number");
        return input.checked(
            () -> name.equals("log") ? new Gap.Log(open, extend) : new Gap.Affine(open, extend));
      }
      case "table" -> {
        input.members(TABLE_KEYS);
        List<Input> elements = input.required("values").elements();
        List<Double> values = elements.stream().map(value -> value.number("a number")).toList();
        return input.checked(() -> new Gap.Table(values));
      }
      default -> throw type.expected(types);
    }
  }

  /** The keys that differ from the default, in a fixed order. */
  public static Map<String, Object> write(Costs costs) {
    Map<String, Object> keys = writeSteps(costs);
    keys.entrySet().removeAll(writeSteps(Costs.UNIT).entrySet());
    if (!costs.pairs().isEmpty()) {
      keys.put("pairs", costs.pairs().stream().map(CostsSyntax::writePair).toList());
    }
    return keys;
  }

  private static Map<String, Object> writeSteps(Costs costs) {
    Gap insertGap = costs.insertGap();
    Gap deleteGap = costs.deleteGap();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("substitute", writeCost(costs.substitute()));
    keys.put("insert", insertGap == null ? writeCost(costs.insert()) : writeGap(insertGap));
    keys.put("delete", deleteGap == null ? writeCost(costs.delete()) : writeGap(deleteGap));
    keys.put("transpose", writeCost(costs.transpose()));
    return keys;
  }

  private static Object writeCost(double cost) {
    return cost == Costs.NEVER ? NEVER : cost;
  }

  private static Map<String, Object> writePair(Pair pair) {
    Map<String, Object> keys = new LinkedHashMap<>();
    if (!pair.isInsert()) {
      keys.put("pattern", Character.toString(pair.pattern()));
    }
    if (!pair.isDelete()) {
      keys.put("text", Character.toString(pair.text()));
    }
    keys.put("cost", writeCost(pair.cost()));
    return keys;
  }

  private static Map<String, Object> writeGap(Gap gap) {
    if (gap instanceof Gap.Affine affine) {
      return writeFormula("affine", affine.open(), affine.extend());
    }
    if (gap instanceof Gap.Log log) {
      return writeFormula("log", log.open(), log.extend());
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("type", "table");
    keys.put("values", ((Gap.Table) gap).values());
    return keys;
  }

  private static Map<String, Object> writeFormula(String type, double open, double extend) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("type", type);
    keys.put("open", open);
    keys.put("extend", extend);
    return keys;
  }
}
