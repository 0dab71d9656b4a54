package org.fuzzyregexp.integration;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request that a Markdown page shows. A {@code console} block holds one or more, each a line with
 * the method and the path, then its body. If the next block under the same heading is {@code json},
 * it holds part of the answer to the last of them.
 *
 * @param line where the request starts, counted from 1
 */
record DocumentedRequest(
    int line, String method, String path, @Nullable String body, @Nullable String answer) {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^ *```(?<language>\\w*)\\n(?<content>.*?)^ *```$|^#+ ");
  private static final Pattern REQUEST_LINE =
      Pattern.compile("(?m)^ *(GET|POST|PUT|DELETE|HEAD) (\\S+) *$");

  /**
   * The page's requests, in order.
   *
   * @throws IllegalArgumentException if a block holds a request that would not be run
   */
  static List<DocumentedRequest> in(String page) {
    List<DocumentedRequest> requests = new ArrayList<>();
    boolean awaitsAnswer = false;
    for (Matcher block = BLOCK.matcher(page); block.find(); ) {
      String language = block.group("language");
      boolean console = "console".equals(language);
      if (language != null) {
        String content = block.group("content");
        if (console != REQUEST_LINE.matcher(content).lookingAt()) {
          throw new IllegalArgumentException(
              "line %d: console blocks, and no others, start with a method and a path"
                  .formatted(lineAt(page, block.start())));
        } else if (console) {
          addRequests(page, block.start("content"), block.end("content"), requests);
        } else if (awaitsAnswer && language.equals("json")) {
          DocumentedRequest last = requests.remove(requests.size() - 1);
          requests.add(
              new DocumentedRequest(last.line, last.method, last.path, last.body, content));
        }
      }
      awaitsAnswer = console;
    }
    return requests;
  }

  private static void addRequests(String page, int from, int to, List<DocumentedRequest> requests) {
    List<MatchResult> starts = REQUEST_LINE.matcher(page).region(from, to).results().toList();
    for (int i = 0; i < starts.size(); i++) {
      MatchResult start = starts.get(i);
      int end = i + 1 < starts.size() ? starts.get(i + 1).start() : to;
      String body = page.substring(start.end(), end).strip();
      requests.add(
          new DocumentedRequest(
              lineAt(page, start.start()),
              start.group(1),
              start.group(2),
              body.isEmpty() ? null : body + "\n",
              null));
    }
  }

  private static int lineAt(String page, int offset) {
    return 1 + (int) page.chars().limit(offset).filter(symbol -> symbol == '\n').count();
  }
}
