package org.fuzzyregexp.bench.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fuzzyregexp.bench.Peers;
import org.fuzzyregexp.harness.HarnessException;

/** The files of Debian's {@code linux-source-6.1} that are UTF-8 text of less than 1 MB. */
public final class KernelFiles {
  private static final Path ARCHIVE = Path.of("/usr/src/linux-source-6.1.tar.xz");
  private static final int LONGEST = 1_000_000;

  private KernelFiles() {}

  /** One in so many of them, in the order of their paths. */
  public static List<String> read(int oneIn) {
    try (Stream<Path> paths = Files.walk(unpacked())) {
      List<Path> files =
          paths
              .filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
              .sorted()
              .toList();
      List<String> texts = new ArrayList<>();
      for (int i = 0; i < files.size(); i += oneIn) {
        if (Files.size(files.get(i)) < LONGEST) {
          addIfText(Files.readAllBytes(files.get(i)), texts);
        }
      }
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void addIfText(byte[] bytes, List<String> texts) {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notText) {
      return;
    }
    if (text.indexOf('\0') < 0) {
      texts.add(text);
    }
  }

  private static Path unpacked() throws IOException {
    Path folder = Peers.scratch("kernel");
    if (!Files.exists(folder)) {
      if (!Files.exists(ARCHIVE)) {
        throw new HarnessException(ARCHIVE + " is missing. Install Debian's linux-source-6.1.");
      }
      Path unfinished = Files.createDirectories(Peers.scratch("kernel-unfinished"));
      Peers.run("tar", "-xJf", ARCHIVE.toString(), "-C", unfinished.toString());
      Files.move(unfinished, folder);
    }
    return folder;
  }
}
