package org.fuzzyregexp.scan.choice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.PlainString;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.chain.ChainEngine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.column.LookaroundEngine;
import org.fuzzyregexp.scan.gaps.GapEngines;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.scan.strings.StringEngines;
import org.fuzzyregexp.scan.vector.VectorEngine;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a program is run, trying the cheapest sound method first. Every choice gives the same
 * answers, and the engine's name tells which was made.
 */
public final class Strategy {
  /** A string of up to this length fits one word of positions. */
  private static final int LONGEST_SHORT_STRING = 63;

  /**
   * The string engines count a swap or a listed pair loosely, which only a long string can bear.
   */
  private static final int SHORTEST_LOOSELY_COUNTED = 256;

  private Strategy() {}

  /** The fastest engine for much text. */
  public static Engine choose(Program written) {
    Program program = written.simplified();
    Screen spelledOut = SpelledOutEngine.screen(program);
    return spelledOut != null
        ? new ScreenedEngine(program, spelledOut, general(program, null))
        : VectorEngine.around(program, exact(program));
  }

  /** An engine without a cache, cheap to build and to keep, for a few short stretches. */
  public static Engine light(Program written) {
    Program program = written.simplified();
    if (needsLookaroundEngine(program)) {
      return LookaroundEngine.uncached(program);
    }
    ColumnEngine columns = columns(program, BitTables.of(program));
    return columns != null ? columns : GapEngines.choose(program);
  }

  /** The engine for a simplified program, before any vector screen. */
  static Engine exact(Program program) {
    Screen bulk = BulkScreens.best(program);
    Engine engine = byShape(program);
    return bulk == null ? engine : new ScreenedEngine(program, bulk, engine);
  }

  /** The same without the screens that pay only on much text. */
  static Engine byShape(Program program) {
    Engine forString = isLongString(program) ? StringEngines.choose(program) : null;
    if (forString != null) {
      return forString;
    }
    BitTables tables = BitTables.of(program);
    Screen run = Screens.longRun(program);
    if (run != null) {
      return new ScreenedEngine(program, run, general(program, tables));
    }
    if (tables != null && tables.exact() && !Crowding.isCertain(program, tables)) {
      return new LazyEngine(
          ColumnEngine.bitParallel(program, tables), () -> shortcut(program, tables));
    }
    ColumnEngine looking = ColumnEngine.withNeighbours(program);
    if (looking != null && Crowding.isUnlikely(program)) {
      return new LazyEngine(looking, () -> shortcut(program, tables));
    }
    Engine shortcut = shortcut(program, tables);
    return shortcut != null ? shortcut : general(program, tables);
  }

  static boolean isLongString(Program program) {
    PlainString string = program.plainString(StringEngines.ACCEPTS);
    boolean loosely = program.has(Feature.PAIRS) || program.has(Feature.SWAPS);
    return string != null
        && string.symbols().length > (loosely ? SHORTEST_LOOSELY_COUNTED : LONGEST_SHORT_STRING);
  }

  /**
   * An engine that does not step all the program's states through all the text, if there is one.
   */
  private static @Nullable Engine shortcut(Program program, @Nullable BitTables tables) {
    Engine counting =
        program.plainString(StringEngines.COUNTED) != null
            ? StringEngines.choose(program)
            : ChainEngine.exact(program);
    if (counting != null) {
      return counting;
    }
    Engine engine = Alternations.engine(program);
    engine = engine != null ? engine : screened(program, tables);
    return engine == null ? null : CheapFirstEngine.whereHitsAreDense(program, engine);
  }

  /** The engine of last resort behind the screens that serve for it, or null if none do. */
  private static @Nullable Engine screened(Program program, @Nullable BitTables tables) {
    List<Screen> counting = Screens.counting(program);
    Engine general = general(program, tables);
    // Where the counting screens suffice, they go before both halves of a split.
    boolean countsFirst = Screens.countingSuffices(program, counting);
    Engine split = RunSplit.engine(program, countsFirst ? List.of() : counting, general);
    List<Screen> screens = new ArrayList<>();
    Stream.ofNullable(PartScreens.best(program, counting)).forEach(screens::add);
    if (split != null) {
      screens.addAll(countsFirst ? counting : List.of());
      return ScreenedEngine.of(program, screens, split);
    }
    screens.addAll(Screens.byEdits(program, tables, counting));
    return screens.isEmpty() ? null : ScreenedEngine.of(program, screens, general);
  }

  /** The exact engine of last resort. */
  private static Engine general(Program program, @Nullable BitTables tables) {
    if (needsLookaroundEngine(program)) {
      ColumnEngine looking = ColumnEngine.withNeighbours(program);
      return looking != null
          ? new LazyEngine(looking, () -> null)
          : LookaroundEngine.cached(program);
    }
    ColumnEngine row = tables != null && tables.exact() ? null : ColumnEngine.inARow(program);
    ColumnEngine columns = row != null ? row : columns(program, tables);
    if (columns == null) {
      return CheapFirstEngine.always(program, GapEngines.choose(program));
    }
    return Crowding.isHopeless(program)
        ? CheapFirstEngine.always(program, columns)
        : new LazyEngine(columns, () -> null);
  }

  private static boolean needsLookaroundEngine(Program program) {
    return program.has(Feature.LOOKAROUND) && program.usesOnly(LookaroundEngine.ACCEPTS);
  }

  /** The fastest exact columns, or null for gap functions that no column can price. */
  private static @Nullable ColumnEngine columns(Program program, @Nullable BitTables tables) {
    if (tables != null && tables.exact()) {
      return ColumnEngine.bitParallel(program, tables);
    }
    return program.has(Feature.GAPS) ? null : ColumnEngine.twoSweep(program);
  }
}
