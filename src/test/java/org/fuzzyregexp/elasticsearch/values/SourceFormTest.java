package org.fuzzyregexp.elasticsearch.values;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexMode;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.mapper.SourceLoader;
import org.junit.jupiter.api.Test;

/** No node has a mode or a loader that the plugin does not know, so these are made up. */
class SourceFormTest {
  @Test
  void everyModeOfThisServerIsKnown() {
    // The server can initialise IndexMode only by way of IndexSettings.
    IndexMode usual = IndexSettings.MODE.getDefault(Settings.EMPTY);
    for (IndexMode mode : EnumSet.allOf(usual.getDeclaringClass())) {
      assertEquals(
          SourceForm.STORED,
          SourceForm.of(mode.getName(), SourceLoader.FROM_STORED_SOURCE),
          mode.getName());
    }
  }

  @Test
  void aLaterModeOrLoaderIsNotTakenForAKnownOne() {
    assertEquals(SourceForm.UNKNOWN, SourceForm.of("later", SourceLoader.FROM_STORED_SOURCE));
    assertEquals(SourceForm.UNKNOWN, SourceForm.of("standard", new SourceLoader.Stored(null) {}));
  }
}
