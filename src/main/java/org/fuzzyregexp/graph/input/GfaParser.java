package org.fuzzyregexp.graph.input;

import java.util.Iterator;
import org.fuzzyregexp.graph.codec.GraphEncoder;
import org.fuzzyregexp.limit.Limits;

/**
 * Encodes GFA 1 with blunt links. A segment gives two nodes, one for each strand, and a link an
 * edge on each. Paths, walks, containments and jumps add no way to read on, so they are passed
 * over.
 */
public final class GfaParser {
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String CIGAR_OPERATIONS = "MIDNSHPX=";

  private final GraphEncoder encoder;
  private final NodeNames names;
  private int lineNumber;

  private GfaParser(Limits limits) {
    encoder = new GraphEncoder(GraphEncoder.STRANDS, limits);
    names = new NodeNames(encoder);
  }

  /**
   * The bytes for {@code GraphDecoder}.
   *
   * @throws IllegalArgumentException with the line that is wrong, or the limit that is passed
   */
  public static byte[] encode(String gfa, Limits limits) {
    GfaParser parser = new GfaParser(limits);
    String content = gfa.startsWith(BYTE_ORDER_MARK) ? gfa.substring(1) : gfa;
    for (Iterator<String> lines = content.lines().iterator(); lines.hasNext(); ) {
      parser.readLine(lines.next());
    }
    return parser.finish();
  }

  private void readLine(String line) {
    lineNumber++;
    if (line.isBlank() || line.startsWith("#")) {
      return;
    }
    // No record has more than six fields that matter; the seventh holds the rest.
    String[] fields = line.split("\t", 7);
    switch (fields[0]) {
      case "H" -> readHeader(line);
      case "S" -> readSegment(line, fields);
      case "L" -> readLink(fields);
      case "P", "W", "C", "J" -> {}
      default ->
          throw error(
              "starts with "
                  + Quotes.of(fields[0])
                  + ", which is no record of GFA 1; a line starts with H, S, L, P, W, C or J and"
                  + " a tab");
    }
  }

  private void readHeader(String line) {
    if (line.contains("\tVN:Z:") && !line.contains("\tVN:Z:1")) {
      throw error("declares another version than GFA 1; convert the graph");
    }
  }

  private void readSegment(String line, String[] fields) {
    if (fields.length < 3 || fields[1].isEmpty()) {
      throw error("is not a whole segment; it needs S, a name and a sequence, parted by tabs");
    }
    String segment = "segment " + Quotes.of(fields[1]);
    String sequence = fields[2];
    if (sequence.equals("*")) {
      if (!(line + "\t").contains("\tLN:i:0\t")) {
        throw error(
            "leaves out the sequence of " + segment + "; give it, or add LN:i:0 if it is empty");
      }
      sequence = "";
    }
    int stray = sequence.codePoints().filter(GfaParser::isNotSequence).findFirst().orElse(-1);
    if (stray >= 0) {
      throw error(
          "has "
              + Quotes.of(Character.toString(stray))
              + " in the sequence of "
              + segment
              + "; a sequence has only the letters A to Z in either case, = and .");
    }
    if (!names.declare(fields[1], sequence)) {
      throw error("declares " + segment + " again; give each segment its own name");
    }
  }

  private static boolean isNotSequence(int symbol) {
    int lower = symbol | 0x20;
    return (lower < 'a' || lower > 'z') && symbol != '=' && symbol != '.';
  }

  private void readLink(String[] fields) {
    if (fields.length < 6) {
      throw error(
          "is not a whole link; it needs L, a segment, + or -, a segment, + or - and an overlap,"
              + " parted by tabs");
    }
    int from = strand(fields[1], fields[2]);
    int to = strand(fields[3], fields[4]);
    if (!isBlunt(fields[5])) {
      throw error(
          "links "
              + Quotes.of(fields[1])
              + " to "
              + Quotes.of(fields[3])
              + " with the overlap "
              + Quotes.of(fields[5])
              + "; only blunt links (0M or *) can be searched, so remove the overlaps first");
    }
    encoder.addEdge(from, to);
  }

  /** Twice the segment's handle, plus one for its reverse strand. */
  private int strand(String segment, String orientation) {
    if (!orientation.equals("+") && !orientation.equals("-")) {
      throw error("has the orientation " + Quotes.of(orientation) + "; it must be + or -");
    }
    return 2 * names.handle(segment, lineNumber) + (orientation.equals("-") ? 1 : 0);
  }

  /** Whether an overlap is left open, or is a CIGAR string in which every count is zero. */
  private static boolean isBlunt(String overlap) {
    boolean afterCount = false;
    for (int i = 0; i < overlap.length(); i++) {
      char next = overlap.charAt(i);
      if (next != '0' && !(afterCount && CIGAR_OPERATIONS.indexOf(next) >= 0)) {
        return overlap.equals("*");
      }
      afterCount = next == '0';
    }
    return !overlap.isEmpty() && !afterCount;
  }

  private byte[] finish() {
    NodeNames.Unknown unknown = names.firstUnknown();
    if (unknown != null) {
      lineNumber = unknown.place();
      throw error(
          "links the unknown segment "
              + Quotes.of(unknown.id())
              + "; add its S line or remove the link");
    }
    return encoder.finishWithEdges(
        strand -> 2 * names.numberOf(strand / 2) + strand % 2, names.declared());
  }

  private IllegalArgumentException error(String what) {
    return new IllegalArgumentException("[gfa] line " + lineNumber + " " + what);
  }
}
