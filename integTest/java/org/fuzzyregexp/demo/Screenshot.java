package org.fuzzyregexp.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Takes the README's picture of a running search page. */
public final class Screenshot {
  private Screenshot() {}

  /** The arguments are the page's address, with a search in it, and the PNG file to write. */
  public static void main(String[] args) throws IOException {
    try (Browser browser = new Browser()) {
      browser.open(args[0]);
      browser.await("#hits li");
      Files.write(Path.of(args[1]), browser.screenshot());
    }
  }
}
