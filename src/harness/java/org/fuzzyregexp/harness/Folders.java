package org.fuzzyregexp.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Operations on whole folders. */
public final class Folders {
  private Folders() {}

  /** Unpacks a zip, leaving out the first {@code skippedLevels} folders of each path in it. */
  public static void unzip(Path zip, Path folder, int skippedLevels) throws IOException {
    try (ZipFile archive = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : Collections.list(archive.entries())) {
        Path name = Path.of(entry.getName());
        if (name.getNameCount() <= skippedLevels) {
          continue;
        }
        Path target = folder.resolve(name.subpath(skippedLevels, name.getNameCount())).normalize();
        if (!target.startsWith(folder.normalize())) {
          throw new IOException(zip + " has an entry that leads out of it: " + name);
        }
        Files.createDirectories(entry.isDirectory() ? target : target.getParent());
        if (!entry.isDirectory()) {
          try (InputStream content = archive.getInputStream(entry)) {
            Files.copy(content, target);
          }
        }
      }
    }
  }

  /** Copies a folder and all that it holds to a path that does not exist yet. */
  public static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(path, to.resolve(from.relativize(path)));
      }
    }
  }

  /** Deletes a folder and all that it holds, if it exists. */
  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
