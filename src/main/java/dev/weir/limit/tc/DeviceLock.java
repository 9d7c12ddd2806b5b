package dev.weir.limit.tc;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Keeps a second agent off a device. The kernel lets go of it when its process dies. */
final class DeviceLock implements AutoCloseable {
  private final @Nullable FileChannel channel;

  DeviceLock(String device) throws IOException {
    channel = open(device);
    if (channel != null && channel.tryLock() == null) {
      channel.close();
      throw new IOException("another weir enforce is shaping " + device);
    }
  }

  /** Returns null where there is no place for locks, as in some containers. */
  private static @Nullable FileChannel open(String device) {
    try {
      // Devices of different network namespaces may have one name.
      String namespace = Files.readSymbolicLink(Path.of("/proc/self/ns/net")).toString();
      Path file = Path.of("/run/lock", "weir-" + namespace.replaceAll("\\D", "") + "-" + device);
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
