package org.fuzzyregexp.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to set a node up. By default: a free port, 1 GB of heap and no security. */
public final class NodeOptions {
  final Map<String, Object> settings = new LinkedHashMap<>();
  final List<String> jvmOptions = new ArrayList<>();
  String heap = "1g";
  int port;
  boolean security;
  @Nullable Path plugin;

  /**
   * Options for a test's node: assertions on, only the JIT compiler that starts quickly, and a
   * query cache that takes small segments too.
   */
  public static NodeOptions forTests() {
    return new NodeOptions()
        .jvmOption("-XX:TieredStopAtLevel=1")
        .jvmOption("-ea")
        .setting("indices.queries.cache.all_segments", true);
  }

  /** The heap's size as {@code -Xmx} takes it, such as {@code 512m}. */
  public NodeOptions heap(String size) {
    heap = size;
    return this;
  }

  /** A release zip to install in place of this build's. */
  public NodeOptions plugin(Path zip) {
    plugin = zip;
    return this;
  }

  /** The HTTP port; 0 picks a free one. */
  public NodeOptions port(int number) {
    port = number;
    return this;
  }

  /** Turns security on, with the trial licence that field- and document-level rules need. */
  public NodeOptions security() {
    security = true;
    return this;
  }

  /** An entry of {@code elasticsearch.yml}. */
  public NodeOptions setting(String name, Object value) {
    settings.put(name, value);
    return this;
  }

  public NodeOptions jvmOption(String option) {
    jvmOptions.add(option);
    return this;
  }
}
