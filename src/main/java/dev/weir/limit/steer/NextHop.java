package dev.weir.limit.steer;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where a host sends packets to put them on a link.
 *
 * @param via the gateway, or null on a device that needs none, such as a tunnel
 */
record NextHop(@Nullable InetAddress via, String device) {
  /** Returns the words for {@code ip}. */
  String text() {
    return (via == null ? "" : "via " + via.getHostAddress() + " ") + "dev " + device;
  }
}
