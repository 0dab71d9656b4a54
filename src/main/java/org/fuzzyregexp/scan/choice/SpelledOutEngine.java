package org.fuzzyregexp.scan.choice;

import java.util.EnumSet;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.syntax.LookaroundText;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * A screen that seeks a program's {@link LookaroundText}. That may lie outside the window, so the
 * window is widened; and a match may stop anywhere in the text of a lookahead, so all those offsets
 * are reported.
 *
 * @param behind the most symbols that the text adds before a match
 * @param ahead the most that it adds after one
 */
record SpelledOutEngine(Engine spelledOut, int behind, int ahead) implements Engine {
  /** Null if the program has no lookaround to spell out. */
  static @Nullable Screen screen(Program program) {
    int behind = LookaroundText.longestAdded(program.root(), true);
    int ahead = LookaroundText.longestAdded(program.root(), false);
    if (behind + ahead == 0) {
      return null;
    }
    Set<Feature> accepted = EnumSet.of(Feature.EXACT_PARTS);
    Program spelled = program.spelledOut();
    accepted.addAll(spelled.features());
    accepted.remove(Feature.LOOKAROUND);
    Relaxation relaxed = Relaxation.of(spelled, accepted);
    if (relaxed == null) {
      return null;
    }
    Engine engine = new SpelledOutEngine(Strategy.choose(relaxed.program()), behind, ahead);
    return new Screen(engine, relaxed.unit(), /* endsEarly= */ ahead > 0);
  }

  @Override
  public String name() {
    return "lookaround as text in " + spelledOut.name();
  }

  @Override
  public double nanosPerByte() {
    return spelledOut.nanosPerByte();
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new Widening(spelledOut.newScanner(meter));
  }

  private final class Widening extends Scanner implements EndListener {
    private final Scanner scanner;
    private final Stretch wider = new Stretch();
    private EndListener listener = STOP;

    /** The first offset of the window that has not been reported, and the window's last. */
    private int next;

    private int last;

    Widening(Scanner scanner) {
      this.scanner = scanner;
    }

    @Override
    public boolean scan(Stretch stretch, EndListener listener) {
      byte[] bytes = stretch.bytes();
      this.listener = listener;
      next = stretch.from();
      last = stretch.to();
      wider.value(bytes, stretch.start(), stretch.end());
      wider.window(
          Utf8.back(bytes, next, behind, stretch.start()),
          Utf8.forward(bytes, last, ahead, stretch.end()));
      return scanner.scan(wider, this);
    }

    @Override
    public boolean onEnd(int end, double cost) {
      byte[] bytes = wider.bytes();
      if (end < next || next > last) {
        return true;
      }
      for (next = Utf8.back(bytes, end, ahead, next); next <= Math.min(end, last); ) {
        int offset = next;
        next += offset == last ? 1 : Utf8.widthAt(bytes, offset);
        // A later and cheaper end may stand for the same offset, so the cost bounds nothing.
        if (!listener.onEnd(offset, ahead > 0 ? 0 : cost)) {
          return false;
        }
      }
      return true;
    }

    @Override
    protected boolean isFasterOnBatches() {
      return true;
    }

    @Override
    public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
      scanner.matchValues(bytes, starts, count, matched);
    }
  }
}
