package org.fuzzyregexp.elasticsearch.node;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Setting.Property;
import org.elasticsearch.common.settings.Settings;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;

/** A dynamic cluster setting for each {@link Limit}. */
public final class LimitSettings {
  private static final Map<Limit, Setting<Integer>> BY_LIMIT = new EnumMap<>(Limit.class);

  static {
    for (Limit limit : Limit.values()) {
      BY_LIMIT.put(
          limit,
          Setting.intSetting(
              limit.setting(),
              limit.defaultValue(),
              0,
              limit.ceiling(),
              Property.NodeScope,
              Property.Dynamic));
    }
  }

  private LimitSettings() {}

  public static List<Setting<?>> all() {
    return List.copyOf(BY_LIMIT.values());
  }

  static Limits read(Settings settings) {
    Limits limits = Limits.DEFAULT;
    for (Map.Entry<Limit, Setting<Integer>> entry : BY_LIMIT.entrySet()) {
      limits = limits.with(entry.getKey(), entry.getValue().get(settings));
    }
    return limits;
  }
}
