package org.fuzzyregexp.demo;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Opens the files that the command line names, and those in its folders, in order of name. */
final class InputFiles {
  private static final String STANDARD_INPUT = "-";
  private static final int BUFFER_BYTES = 1 << 16;

  /** Hears of every file, so that none is left out in silence. */
  interface Listener {
    void read(String name, InputStream content) throws IOException;

    void passOver(String name, String reason);

    void fail(String name, IOException cause);

    /** Whether to open more files. */
    boolean wantsMore();
  }

  private final Listener listener;

  /** The folders that are being walked, since a link may lead back to one of them. */
  private final Set<Path> enclosing = new HashSet<>();

  InputFiles(Listener listener) {
    this.listener = listener;
  }

  /** Throws a {@link DemoException} unless the name is of something that can be read. */
  static void check(String name) {
    if (name.equals(STANDARD_INPUT)) {
      return;
    }
    Path path;
    try {
      path = Path.of(name);
    } catch (InvalidPathException e) {
      throw new DemoException(name + " is not a valid file name in this locale", e);
    }
    if (!Files.isReadable(path)) {
      throw new DemoException(name + (Files.exists(path) ? " is not readable" : " does not exist"));
    }
  }

  void visit(String name) {
    if (name.equals(STANDARD_INPUT)) {
      read(name, () -> System.in);
    } else if (Files.isDirectory(Path.of(name))) {
      walk(Path.of(name));
    } else {
      // Unlike a channel's stream, this one also reads pipes, such as <(xzcat log.xz).
      read(name, () -> new FileInputStream(name));
    }
  }

  private void walk(Path folder) {
    Path real;
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      real = folder.toRealPath();
      entries = listed.sorted().toList();
    } catch (IOException e) {
      listener.fail(folder.toString(), e);
      return;
    } catch (UncheckedIOException e) {
      listener.fail(folder.toString(), e.getCause());
      return;
    }
    if (!enclosing.add(real)) {
      listener.passOver(folder.toString(), "a link to a folder that it lies in");
      return;
    }
    for (Path entry : entries) {
      if (!listener.wantsMore()) {
        break;
      } else if (Files.isDirectory(entry)) {
        walk(entry);
      } else if (Files.isRegularFile(entry)) {
        read(entry.toString(), () -> Files.newInputStream(entry));
      } else {
        listener.passOver(entry.toString(), "a pipe, a device or a broken link");
      }
    }
    enclosing.remove(real);
  }

  private interface Opener {
    InputStream open() throws IOException;
  }

  private void read(String name, Opener opener) {
    try (InputStream stored = opener.open();
        InputStream content = unpacked(stored)) {
      listener.read(name, content);
    } catch (IOException e) {
      listener.fail(name, e);
    }
  }

  /** Gzip is known by its first bytes, so it may have any name or come through a pipe. */
  private static InputStream unpacked(InputStream stored) throws IOException {
    BufferedInputStream in = new BufferedInputStream(stored, BUFFER_BYTES);
    in.mark(2);
    boolean packed = (in.read() | (in.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    if (!packed) {
      return in;
    }
    // Of gzip files joined with cat, the JDK reads a later one only if its bytes are said to be
    // ready, which in a pipe they may not be yet.
    InputStream alwaysReady =
        new FilterInputStream(in) {
          @Override
          public int available() {
            return 1;
          }
        };
    return new GZIPInputStream(alwaysReady, BUFFER_BYTES);
  }
}
