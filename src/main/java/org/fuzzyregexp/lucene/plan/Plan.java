package org.fuzzyregexp.lucene.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Outline;
import org.jspecify.annotations.Nullable;

/**
 * The n-gram filter of a pattern, before any index is known. Immutable.
 *
 * <p>The grams that a document lacks put a floor under the cost of any match in it: along one path
 * of the outline, the highest total charge of lacking pieces that are apart; over all paths, the
 * least of those. A document is ruled out if its floor is over the budget. This holds for any
 * subset of the grams. With k edits allowed, k + 1 pieces ask for one of them, n pieces for n - k,
 * and overlapping pieces tighten it further.
 *
 * <p>Charges are counted in whole units, rounded down, so that the floor can be worked out with bit
 * operations on many documents at once.
 */
public final class Plan {
  /** Rules nothing out. */
  public static final Plan NONE = new Plan(new Outline.Run<>(List.of()), 0, 0, 1);

  private static final int LONGEST_DESCRIPTION = 1000;

  /** Grams with more terms than this are looked up only when the others leave much to verify. */
  private static final int MOST_LOOKUPS_AT_ONCE = 8;

  /** A circuit of so many wires takes too little memory to count. */
  private static final int MOST_SMALL_WIRES = 512;

  private final Outline<List<Piece>> outline;
  private final double unit;
  private final int allowance;
  private final List<Gram> grams;
  private final int[] piecesByGramId;
  private final int highestFloor;
  private final List<Gram> urgentGrams = new ArrayList<>();
  private final List<Gram> slowGrams = new ArrayList<>();

  /** Follows from the rest, so a race only makes it twice. */
  private volatile @Nullable Circuit smallCircuit;

  /** The arithmetic of floors: on numbers, or on sets of documents. */
  interface Floors<V> {
    V zero();

    /** The higher of one floor, and of another plus the units where the piece is lacking. */
    V raise(V floor, V floorApart, Piece piece, int units);

    V lower(V one, V other);

    /** Over the allowance where the floor is above so many units, and zero elsewhere. */
    V limit(V floor, int units);
  }

  Plan(Outline<List<Piece>> outline, int gramIds, double budget, double unit) {
    this.outline = outline;
    this.unit = unit;
    this.allowance = allowance(budget, unit);
    List<List<Piece>> runs = new ArrayList<>();
    outline.addRunsTo(runs);
    List<Gram> charged = new ArrayList<>();
    this.piecesByGramId = new int[gramIds];
    for (List<Piece> run : runs) {
      for (Piece piece : run) {
        if (units(piece) > 0) {
          countPiece(piece.gram(), charged);
          countPiece(piece.swapped(), charged);
        }
      }
    }
    this.grams = List.copyOf(charged);
    this.highestFloor = floorLacking(gram -> true);
    Predicate<Gram> isQuick = gram -> gram.lookups() <= MOST_LOOKUPS_AT_ONCE;
    boolean quickSuffice = !grams.stream().allMatch(isQuick) && rulesOut(isQuick);
    for (Gram gram : grams) {
      (quickSuffice && !isQuick.test(gram) ? slowGrams : urgentGrams).add(gram);
    }
  }

  private void countPiece(@Nullable Gram gram, List<Gram> distinct) {
    if (gram != null && piecesByGramId[gram.id()]++ == 0) {
      distinct.add(gram);
    }
  }

  /** Rounds up by more than all the charges of a match can be rounded up in {@link #units}. */
  static int allowance(double budget, double unit) {
    return (int) ((budget + 2 * Costs.TOLERANCE) / unit + 1e-8);
  }

  private int units(Piece piece) {
    return (int) Math.min(allowance + 1, piece.charge() / unit + 1e-12);
  }

  /** Whether a document can be ruled out at all. */
  public boolean filters() {
    return highestFloor > allowance;
  }

  /** Whether pieces are required outright, or are more than just enough to filter. */
  boolean hasPiecesToSpare() {
    return highestFloor > allowance + (allowance == 0 ? 0 : 1);
  }

  /** The highest floor, in units, that a match can have. */
  int allowance() {
    return allowance;
  }

  /** By how much a document with none of the grams is over the budget, as a cost. */
  double margin() {
    return (highestFloor - allowance) * unit;
  }

  /** The distinct grams that count. */
  List<Gram> grams() {
    return grams;
  }

  /** The grams that each segment looks up. They are enough to filter. */
  List<Gram> urgentGrams() {
    return urgentGrams;
  }

  /** The other grams, which have many terms. */
  List<Gram> slowGrams() {
    return slowGrams;
  }

  /** Every gram's id is below this. */
  int gramIds() {
    return piecesByGramId.length;
  }

  /** At most how many wires a gram adds to a {@link Circuit}. */
  long wires(Gram gram) {
    return piecesByGramId[gram.id()] * (allowance + 1L);
  }

  /** The circuit of all the urgent grams, which serves every segment; null if it would be large. */
  @Nullable Circuit smallCircuit() {
    if (smallCircuit == null
        && urgentGrams.stream().mapToLong(this::wires).sum() <= MOST_SMALL_WIRES) {
      smallCircuit = new Circuit(this, gram -> !slowGrams.contains(gram), Meter.unlimited());
    }
    return smallCircuit;
  }

  /** Whether a document that lacks just these grams is ruled out. Linear in the pieces. */
  boolean rulesOut(Predicate<Gram> lacking) {
    return floorLacking(lacking) > allowance;
  }

  private int floorLacking(Predicate<Gram> lacking) {
    return floor(
        lacking,
        new Floors<Integer>() {
          @Override
          public Integer zero() {
            return 0;
          }

          @Override
          public Integer raise(Integer floor, Integer floorApart, Piece piece, int units) {
            return Math.max(floor, floorApart + units);
          }

          @Override
          public Integer lower(Integer one, Integer other) {
            return Math.min(one, other);
          }

          @Override
          public Integer limit(Integer floor, int units) {
            return floor > units ? allowance + floor - units : 0;
          }
        });
  }

  /** Works out the floor from the chosen grams alone. */
  <V> V floor(Predicate<Gram> chosen, Floors<V> floors) {
    return outline.walk(
        floors.zero(),
        (before, run) -> floorAfter(before, run, chosen, floors),
        floors::lower,
        (floor, edits) -> floors.limit(floor, Math.min(allowance, allowance(edits, unit))));
  }

  private <V> V floorAfter(V before, List<Piece> run, Predicate<Gram> chosen, Floors<V> floors) {
    List<V> afterPieces = new ArrayList<>(run.size() + 1);
    V floor = before;
    afterPieces.add(floor);
    for (Piece piece : run) {
      if (piece.allGrams(chosen) && units(piece) > 0) {
        V apart =
            piece.apartFrom() == Piece.ALONE ? floors.zero() : afterPieces.get(piece.apartFrom());
        floor = floors.raise(floor, apart, piece, units(piece));
      }
      afterPieces.add(floor);
    }
    return floor;
  }

  /** As docs/index-format.md explains under "Reading a plan". */
  @Override
  public String toString() {
    if (!filters()) {
      return "scan(no usable n-grams)";
    }
    String pieces = outline.map(this::describe).toString();
    if (pieces.length() > LONGEST_DESCRIPTION) {
      pieces = pieces.substring(0, pieces.offsetByCodePoints(LONGEST_DESCRIPTION, -1)) + "...";
    }
    String each = new BigDecimal(unit, new MathContext(3)).stripTrailingZeros().toPlainString();
    return "ngrams(may lack "
        + allowance
        + (unit == 1 || allowance == 0 ? "" : " at " + each + " each")
        + ": "
        + pieces
        + ")";
  }

  private String describe(List<Piece> run) {
    StringJoiner text = new StringJoiner(" ");
    for (Piece piece : run) {
      int units = units(piece);
      if (units > 0) {
        String gram = piece.swapped() == null ? piece.gram().toString() : "~" + piece.swapped();
        text.add(gram + (units == 1 ? "" : "^" + units));
      }
    }
    return text.toString();
  }
}
