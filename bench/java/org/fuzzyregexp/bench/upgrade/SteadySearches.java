package org.fuzzyregexp.bench.upgrade;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.HarnessException;
import org.fuzzyregexp.harness.Response;

/**
 * Searches through one node while the other goes down and comes back. A search that loses a shard
 * half way says so, as any search of the server would; every other must have all the hits.
 */
final class SteadySearches implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofMillis(250);

  private final CompletableFuture<Void> running;
  private volatile boolean stopped;
  private int whole;
  private int interrupted;

  SteadySearches(Archive archive, Client client) {
    running =
        CompletableFuture.runAsync(
            () -> searchUntilStopped(archive, client), task -> new Thread(task).start());
  }

  private void searchUntilStopped(Archive archive, Client client) {
    while (!stopped) {
      String query = Archive.QUERIES.get((whole + interrupted) % Archive.QUERIES.size());
      Response response = Archive.search(client, Archive.INDEX, query, "*");
      if (Archive.isWhole(response)) {
        archive.checkHits(query, response);
        whole++;
      } else if (isLossOfANode(response)) {
        interrupted++;
      } else {
        throw new HarnessException(query + " failed: " + response.body());
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  /** When the only master comes back, the server also blocks searches for a moment. */
  private static boolean isLossOfANode(Response response) {
    return response.json().findValuesAsText("type").stream()
        .anyMatch(
            type ->
                type.matches(
                    "(node_(closed|disconnected|not_connected)|no_shard_available_action"
                        + "|cluster_block|illegal_index_shard_state"
                        + "|search_context_missing|index_shard_closed|task_cancelled)_exception"));
  }

  /** Stops, throws if an answer was wrong, and otherwise says how many there were. */
  String finish() {
    close();
    running.join();
    if (whole <= interrupted) {
      throw new HarnessException(interrupted + " searches lost a shard, and " + whole + " none.");
    }
    return whole
        + " searches gave the same hits, and "
        + interrupted
        + " said that they lost a shard";
  }

  @Override
  public void close() {
    stopped = true;
  }
}
