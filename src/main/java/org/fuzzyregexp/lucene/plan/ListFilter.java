package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.automaton.Branches;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * The filter of a list of patterns, or of the branches of a long alternation: what passes the plan
 * of any one <em>member</em>. A member is planned only when a search gets to it.
 */
public final class ListFilter implements Filter {
  /** Up to here, one plan with a path for each branch is as good. */
  private static final int MOST_BRANCHES_IN_ONE_PLAN = 16;

  private static final int MOST_PLANS_SHOWN = 3;
  private static final int WINDOW_BITS = 1 << 14;

  /** Where each member keeps a row of its own. */
  private static final int SMALL_WINDOW_BITS = 1 << 11;

  /** With fewer blocks than this in the usual document, a bit for each document is as good. */
  private static final double FEWEST_BLOCKS = 2.5;

  /** The {@link Effort} of planning a member and looking up its grams. */
  private static final double MEMBER_EFFORT = 40_000;

  /** A search that asks about no more than this share of a segment just reads those documents. */
  private static final double LEAST_SHARE_ASKED = 0.05;

  private final List<PatternFilter> members;
  private final boolean tellsPatterns;

  private ListFilter(List<Program> programs, boolean tellsPatterns) {
    this.members = programs.stream().map(each -> new PatternFilter(each, 1)).toList();
    this.tellsPatterns = tellsPatterns;
  }

  /** The filter for text, in which one screen then finds the pieces of all the patterns. */
  public static Filter forText(List<Program> programs, double engineNanosPerByte) {
    // Each branch is a program, and nothing has reserved memory for those of a whole list.
    List<Program> members = programs.size() == 1 ? split(programs.get(0)) : programs;
    return members.size() == 1
        ? new PatternFilter(members.get(0), engineNanosPerByte)
        : new ListFilter(members, false);
  }

  /** A filter whose candidates are {@link PassingPatterns}, where each pattern is a search. */
  public static Filter byPattern(List<Program> programs) {
    return programs.size() == 1
        ? new PatternFilter(programs.get(0), 1)
        : new ListFilter(programs, true);
  }

  private static List<Program> split(Program program) {
    return widestChoice(program.root()) > MOST_BRANCHES_IN_ONE_PLAN
        ? Branches.of(program.simplified())
        : List.of(program);
  }

  private static int widestChoice(Node node) {
    int widest = node instanceof Node.Choice ? node.children().size() : 0;
    for (Node child : node.children()) {
      widest = Math.max(widest, widestChoice(child));
    }
    return widest;
  }

  @Override
  public boolean filters(TextFormat format, Meter meter) {
    return members.stream().allMatch(member -> member.filters(format, meter));
  }

  @Override
  public String describe(TextFormat format) {
    StringJoiner plans = new StringJoiner(" | ", "any of " + members.size() + " (", ")");
    for (int i = 0; i < members.size(); i++) {
      if (!members.get(i).filters(format, Meter.unlimited())) {
        return "scan(no usable n-grams for alternative " + i + ")";
      }
      if (i <= MOST_PLANS_SHOWN) {
        plans.add(i < MOST_PLANS_SHOWN ? members.get(i).describe(format) : "...");
      }
    }
    return plans.toString();
  }

  @Override
  public @Nullable SegmentFilter inSegment(SegmentField field, boolean always, Meter meter) {
    FieldSummary summary = field.summary();
    int maxDoc = field.maxDoc;
    boolean insists = always || tellsPatterns;
    double scanning = summary.documents() * verifying(summary.meanBytes());
    if (!insists && 2 * MEMBER_EFFORT * members.size() > scanning) {
      return null;
    }
    return new SegmentFilter() {
      @Override
      public long mostCandidates() {
        return summary.documents();
      }

      @Override
      public @Nullable Passing open(long asked, AllDocuments all) throws IOException {
        if (!insists && asked < LEAST_SHARE_ASKED * summary.documents()) {
          return null;
        }
        // Thousands of members ask for memory in small amounts. It goes back with the meter's.
        Meter thrifty = new Allowance(meter).meter();
        ListWindow window = window(field, always, thrifty);
        double bytes = window.hasBlocks() ? summary.format().blockBytes() : summary.meanBytes();
        ListSifter sifter =
            new ListSifter(
                members, field.terms.iterator(), summary, window, verifying(bytes), thrifty);
        DocIdSetIterator indexed =
            summary.documents() == maxDoc ? DocIdSetIterator.all(maxDoc) : all.open();
        ListCandidates candidates =
            new ListCandidates(
                sifter, window, tellsPatterns ? members.size() : 0, insists, indexed);
        return new Passing(candidates, candidates);
      }
    };
  }

  /** The screen slows down as its pieces fill the text's alphabet. */
  private double verifying(double bytes) {
    double slowdown = Math.min(members.size(), 3 + members.size() / 1000.0);
    return Effort.verifying(bytes) * (tellsPatterns ? 100 : slowdown);
  }

  private ListWindow window(SegmentField field, boolean always, Meter meter) throws IOException {
    FieldSummary summary = field.summary();
    int maxDoc = field.maxDoc;
    TextFormat format = summary.format();
    TermsEnum dictionary = field.terms.iterator();
    int most = tellsPatterns ? SMALL_WINDOW_BITS : WINDOW_BITS;
    if (!format.hasBlocks()
        || (!always && summary.meanBytesByLength() < FEWEST_BLOCKS * format.blockBytes())
        || !dictionary.seekExact(Grams.everyBlockTerm())) {
      return new ListWindow(null, Math.min(most, maxDoc), maxDoc, meter);
    }
    // The lengths in the summary are at most a factor of two too low.
    double inAll = maxDoc + summary.documents() * 2 * summary.meanBytes() / format.blockBytes();
    long inLongest = 1 + summary.longestBytes() / format.blockBytes();
    int room = (int) Math.max(inLongest, (long) Math.min(most, inAll));
    return new ListWindow(dictionary.postings(null, PostingsEnum.POSITIONS), room, maxDoc, meter);
  }
}
