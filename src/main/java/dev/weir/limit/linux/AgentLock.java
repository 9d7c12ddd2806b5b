package dev.weir.limit.linux;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Keeps a second agent off what one has taken. The kernel lets go of it when its process dies. */
public final class AgentLock implements AutoCloseable {
  private final @Nullable FileChannel channel;

  /** Takes the lock of this name in this network namespace, or fails with these words. */
  public AgentLock(String name, String ifTaken) throws IOException {
    channel = open(name);
    if (channel != null && channel.tryLock() == null) {
      channel.close();
      throw new IOException(ifTaken);
    }
  }

  /** Returns null where there is no place for locks, as in some containers. */
  private static @Nullable FileChannel open(String name) {
    try {
      // Devices of different network namespaces may have one name.
      String namespace = Files.readSymbolicLink(Path.of("/proc/self/ns/net")).toString();
      Path file = Path.of("/run/lock", "weir-" + namespace.replaceAll("\\D", "") + "-" + name);
      return FileChannel.open(
          file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
