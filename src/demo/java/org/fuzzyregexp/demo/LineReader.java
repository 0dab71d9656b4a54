package org.fuzzyregexp.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lines of a file as people save them. Lines end with LF, CRLF or CR.
 *
 * <p>A byte-order mark decides the encoding, then the user's choice, then the zero bytes that give
 * UTF-16 away. Any other file is UTF-8. Bytes that are not valid there are read as Windows-1252, so
 * that a log which mixes the two loses neither.
 */
final class LineReader implements Closeable {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final int SAMPLE_BYTES = 4096;

  /** A line is searched whole, so this is what bounds the memory. */
  static final int LONGEST_LINE = 32 << 20;

  /** One byte in ten of packed data is a control code that text has no use for. */
  private static final int BYTES_PER_ODD_CODE = 40;

  private static final int FEWEST_ODD_CODES = 4;

  /** Bell, backspace, tab, line breaks, escape, and the separators of records and fields. */
  private static final String CODES_OF_TEXT = "\007\b\t\n\013\f\r\033\034\035\036\037";

  /** UTF-32LE comes before UTF-16LE, whose mark is the beginning of its own. */
  private static final List<Charset> WITH_MARK =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final boolean binary;
  private final boolean decodesEachLine;
  private final CharsetDecoder strictUtf8 = UTF_8.newDecoder();
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private long lineNumber;
  private long firstGuessedLine;

  LineReader(InputStream source, @Nullable Charset chosen) throws IOException {
    BufferedInputStream in = new BufferedInputStream(source);
    in.mark(SAMPLE_BYTES);
    byte[] sample = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    Charset charset = detect(sample, chosen);
    decodesEachLine = charset == null;
    // Latin-1 hands every byte through unchanged.
    reader = new InputStreamReader(in, charset == null ? ISO_8859_1 : charset);
    binary =
        chosen == null && looksBinary(new String(sample, charset == null ? ISO_8859_1 : charset));
  }

  private static @Nullable Charset detect(byte[] sample, @Nullable Charset chosen) {
    for (Charset charset : WITH_MARK) {
      if (new String(sample, ISO_8859_1)
          .startsWith(new String(BYTE_ORDER_MARK.getBytes(charset), ISO_8859_1))) {
        return charset;
      }
    }
    if (chosen != null) {
      return chosen;
    }
    // In UTF-16 the high bytes of most alphabets are tiny, and those of spaces and digits are zero.
    int[] zeros = new int[2];
    int[] tiny = new int[2];
    for (int i = 0; i < sample.length; i++) {
      zeros[i % 2] += sample[i] == 0 ? 1 : 0;
      tiny[i % 2] += sample[i] >= 0 && sample[i] < '\t' ? 1 : 0;
    }
    for (int high = 0; high < 2; high++) {
      if (zeros[high] > 4 * zeros[1 - high] && tiny[high] > sample.length / 4) {
        return high == 0 ? UTF_16BE : UTF_16LE;
      }
    }
    return null;
  }

  /** Zero bytes alone prove nothing, since a log that a crash cut short has runs of them. */
  private static boolean looksBinary(String sample) {
    long others = sample.chars().filter(unit -> unit != 0).count();
    long odd =
        sample
            .chars()
            .filter(unit -> unit > 0 && unit < ' ' && CODES_OF_TEXT.indexOf(unit) < 0)
            .count();
    boolean hasZero = others < sample.length();
    return sample.startsWith("%PDF-")
        || (hasZero && odd >= FEWEST_ODD_CODES && BYTES_PER_ODD_CODE * odd > others);
  }

  /** Whether the file begins as no text does. It never does if the user chose an encoding. */
  boolean isBinary() {
    return binary;
  }

  /** The next line without its line break, or null at the end. */
  @Nullable String next() throws IOException {
    String line = readLine();
    if (line == null) {
      return null;
    }
    lineNumber++;
    String text = decodesEachLine ? decode(line.getBytes(ISO_8859_1)) : line;
    // Files that were joined with cat have a mark at the start of later lines too.
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /** The JDK's own would hold a line of any length. */
  private @Nullable String readLine() throws IOException {
    StringBuilder line = new StringBuilder(0);
    while (position < limit || fill()) {
      position += afterCarriageReturn && buffer[position] == '\n' ? 1 : 0;
      afterCarriageReturn = false;
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      if (line.length() + position - start > LONGEST_LINE) {
        throw new IOException(
            "line %d is over %d MB; break it first, as with fold -s -w 1000000"
                .formatted(lineNumber + 1, LONGEST_LINE >> 20));
      }
      String part = new String(buffer, start, position - start);
      if (position < limit) {
        afterCarriageReturn = buffer[position++] == '\r';
        return line.isEmpty() ? part : line.append(part).toString();
      }
      line.append(part);
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = reader.read(buffer);
    return limit > 0;
  }

  private String decode(byte[] line) {
    String asUtf8 = new String(line, UTF_8);
    if (asUtf8.indexOf('\uFFFD') < 0) {
      return asUtf8;
    }
    ByteBuffer bytes = ByteBuffer.wrap(line);
    CharBuffer text = CharBuffer.allocate(line.length);
    while (strictUtf8.reset().decode(bytes, text, true).isError()) {
      text.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
      firstGuessedLine = firstGuessedLine == 0 ? lineNumber : firstGuessedLine;
    }
    return text.flip().toString();
  }

  /** The number of the line that {@link #next} last returned, from 1. */
  long lineNumber() {
    return lineNumber;
  }

  /** The first line so far with bytes that were taken for Windows-1252, or 0 if there is none. */
  long firstGuessedLine() {
    return firstGuessedLine;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
