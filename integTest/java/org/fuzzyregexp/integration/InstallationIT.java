package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.HarnessException;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.junit.jupiter.api.Test;

class InstallationIT extends NodeTestCase {
  @Test
  void theNodeIsOfTheVersionBuiltForAndHasLoadedThePlugin() {
    JsonNode node = client.get("_nodes/_local/plugins").get("nodes").elements().next();
    assertEquals(BuildOutputs.serverVersion(), node.get("version").asText());
    assertEquals(List.of("fuzzy-regexp"), node.get("plugins").findValuesAsText("name"));
  }

  @Test
  void theZipHoldsOnlyOurJarAndItsDescriptor() throws IOException {
    try (ZipFile zip = new ZipFile(BuildOutputs.plugin().toFile())) {
      String names = zip.stream().map(ZipEntry::getName).sorted().toList().toString();
      assertTrue(names.matches("\\[fuzzy-regexp[^,]*\\.jar, plugin-descriptor.properties]"), names);
    }
  }

  @Test
  void aTakenPortIsNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      NodeOptions options = new NodeOptions().port(taken.getLocalPort());
      String message =
          assertThrows(HarnessException.class, () -> LocalNode.start(options)).getMessage();
      assertTrue(message.startsWith("Port " + taken.getLocalPort() + " is taken"), message);
    }
  }
}
