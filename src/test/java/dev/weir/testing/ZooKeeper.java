package dev.weir.testing;

import dev.weir.embedded.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.apache.flink.shaded.zookeeper3.org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.flink.shaded.zookeeper3.org.apache.zookeeper.server.ZooKeeperServer;

/** A ZooKeeper server in this JVM, on loopback. It is the one that Flink's distribution ships. */
final class ZooKeeper implements AutoCloseable {
  private static final int TICK_MILLIS = 500;

  private final ServerCnxnFactory connections;

  ZooKeeper(Path folder) throws IOException {
    connections = ServerCnxnFactory.createFactory(new InetSocketAddress(Ports.LOOPBACK, 0), 100);
    try {
      connections.startup(new ZooKeeperServer(folder.toFile(), folder.toFile(), TICK_MILLIS));
    } catch (InterruptedException e) {
      throw new IOException("interrupted while ZooKeeper started", e);
    }
  }

  String address() {
    return Ports.LOOPBACK + ":" + connections.getLocalPort();
  }

  @Override
  public void close() {
    connections.shutdown();
  }
}
