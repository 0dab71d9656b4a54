package org.fuzzyregexp.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds ports on the loopback address. */
final class Ports {
  static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  /** Returns {@code wanted} if nothing listens on it, or any free port for 0. */
  static int free(int wanted) {
    if (wanted < 0 || wanted > 65_535) {
      throw new HarnessException(wanted + " is not a port. Choose one from 1024 to 65535.");
    }
    try (ServerSocket socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new HarnessException(
          "Port %d is taken or not allowed (%s). Stop what listens there, or choose another port."
              .formatted(wanted, e.getMessage()),
          e);
    }
  }
}
