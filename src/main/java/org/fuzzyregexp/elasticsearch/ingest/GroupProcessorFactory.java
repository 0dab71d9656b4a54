package org.fuzzyregexp.elasticsearch.ingest;

import java.util.Map;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.ingest.ConfigurationUtils;
import org.elasticsearch.ingest.Processor;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/** Reads a processor's keys and compiles its pattern, when a pipeline is stored or loaded. */
public final class GroupProcessorFactory {
  /**
   * The method reference compiles to whichever {@code create} has the arguments that this release
   * of the server passes.
   */
  public static final Processor.Factory INSTANCE = GroupProcessorFactory::create;

  private static final String TYPE = NodeServices.NAME;

  private GroupProcessorFactory() {}

  /** From 9.1 on, the server also names a project. */
  static Processor create(
      Map<String, Processor.Factory> others,
      @Nullable String tag,
      @Nullable String description,
      Map<String, Object> config,
      Object project) {
    return create(others, tag, description, config);
  }

  static Processor create(
      Map<String, Processor.Factory> others,
      @Nullable String tag,
      @Nullable String description,
      Map<String, Object> config) {
    String field = ConfigurationUtils.readStringProperty(TYPE, tag, config, "field");
    String target =
        ConfigurationUtils.readOptionalStringProperty(TYPE, tag, config, "target_field");
    boolean ignoreMissing =
        ConfigurationUtils.readBooleanProperty(TYPE, tag, config, "ignore_missing", false);
    BestMatches matches;
    try {
      matches = new BestMatches(QueryOptions.parse(QueryKind.REGEXP, config));
      compileIfItFits(matches);
    } catch (IllegalArgumentException e) {
      throw ConfigurationUtils.newConfigurationException(TYPE, tag, null, e.getMessage());
    }
    // The server refuses any key that a factory leaves behind.
    config.clear();
    String prefix = target == null || target.isEmpty() ? "" : target + ".";
    return new GroupProcessor(tag, description, field, prefix, ignoreMissing, matches);
  }

  /**
   * A node keeps a pipeline that failed to load as a broken one, though the breaker may only have
   * been full for a moment. So a refusal is no failure here, and each document tries again.
   */
  private static void compileIfItFits(BestMatches matches) {
    FuzzyRegexp regexp;
    try (Meter meter = NodeServices.get().meter(() -> {})) {
      regexp = matches.compiled(meter);
    } catch (CircuitBreakingException full) {
      HeaderWarning.addWarning(
          "[{}] the processor will fail on each document until there is memory for its patterns: {}",
          TYPE,
          full.getMessage());
      return;
    }
    QueryOptions.warn(regexp);
    if (regexp.programs().stream().allMatch(each -> each.pattern().groupNames().isEmpty())) {
      HeaderWarning.addWarning(
          "[{}] the processor will write nothing, since the pattern has no group (?<name>...)",
          TYPE);
    }
  }
}
