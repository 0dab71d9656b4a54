package org.fuzzyregexp.scan.lists;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.jspecify.annotations.Nullable;

/**
 * The engine for several programs, its <em>members</em>, each with its own budget. A match of any
 * member is a match, and where several end together the cheapest counts.
 *
 * <p>A few members each read the whole text with their fastest engine. More share a {@link
 * PieceScreen}. Engines and the screen are made when they are first needed, so a member whose
 * pieces never turn up costs little.
 */
public final class ListEngine implements Engine {
  /** The screen takes about as long as this many fast engines. */
  private static final int MOST_WITHOUT_SCREEN = 4;

  /** A fast engine may keep megabytes, so only this many members start with one. */
  private static final int MOST_FAST_ENGINES = 8;

  private final List<Program> members;
  final Function<Program, Engine> fastest;
  private final Function<Program, Engine> lightest;
  private final boolean screened;
  private final AtomicReferenceArray<@Nullable Engine> engines;
  private volatile @Nullable Setup setup;

  /**
   * How the members are searched for.
   *
   * @param unscreened the members that read all of the text
   */
  record Setup(@Nullable PieceScreen screen, List<Integer> unscreened) {}

  private ListEngine(
      List<Program> members,
      Function<Program, Engine> fastest,
      Function<Program, Engine> lightest,
      boolean screened) {
    this.screened = screened;
    this.members = List.copyOf(members);
    this.fastest = fastest;
    this.lightest = lightest;
    this.engines = new AtomicReferenceArray<>(members.size());
  }

  /**
   * Makes the engine, in time linear in the number of members.
   *
   * @param fastest chooses the engine for a member that reads much text
   * @param lightest chooses one that is quick to make and whose scanner keeps little memory
   */
  public static ListEngine of(
      List<Program> members,
      Function<Program, Engine> fastest,
      Function<Program, Engine> lightest) {
    return new ListEngine(members, fastest, lightest, members.size() > MOST_WITHOUT_SCREEN);
  }

  /** The engine whose members each read all the text, however many they are. */
  public static ListEngine eachOf(List<Program> members, Function<Program, Engine> engines) {
    return new ListEngine(members, engines, engines, false);
  }

  public List<Program> members() {
    return members;
  }

  /** Whether the members share a screen, so that reading a text for all costs little more. */
  @Override
  public boolean seeksPieces() {
    return screened;
  }

  /** The engine of one member alone. */
  public Engine engineOf(int member) {
    Engine engine = engines.get(member);
    if (engine == null) {
      engine = (readsMuch(member) ? fastest : lightest).apply(members.get(member));
      engines.set(member, engine);
    }
    return engine;
  }

  /** Whether the member has its fastest engine from the start. */
  boolean readsMuch(int member) {
    Setup known = setup;
    return !seeksPieces()
        || (known != null
            && known.unscreened.stream().limit(MOST_FAST_ENGINES).anyMatch(its -> its == member));
  }

  synchronized Setup setup(Meter meter) {
    Setup known = setup;
    if (known == null) {
      PieceScreen screen = seeksPieces() ? new PieceScreen(members, meter) : null;
      IntStream unscreened =
          IntStream.range(0, members.size())
              .filter(member -> screen == null || !screen.covers(member));
      known = new Setup(screen, unscreened.boxed().toList());
      setup = known;
    }
    return known;
  }

  @Override
  public String name() {
    if (seeksPieces()) {
      return "piece screen for " + members.size() + " patterns";
    }
    return IntStream.range(0, members.size())
        .mapToObj(member -> engineOf(member).name())
        .collect(Collectors.joining(" | ", "each of (", ")"));
  }

  @Override
  public ListScanner newScanner(Meter meter) {
    return new ListScanner(this, meter);
  }
}
