package dev.weir.embedded;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Tells whether a failure of the broker comes from a full disk. */
public final class DiskSpace {
  /** A broker that is starting needs about this much. */
  private static final long LEAST_BYTES = 1 << 20;

  private DiskSpace() {}

  /** Says that the disk of a data directory is full and what to do, or nothing if it has room. */
  public static Optional<String> problem(Path directory) {
    File folder = directory.toFile();
    // A file system that does not tell its size has no total either.
    return folder.getTotalSpace() > 0 && folder.getUsableSpace() < LEAST_BYTES
        ? Optional.of(
            "the disk that holds %s is full; make room and start again, and Weir resumes from there"
                .formatted(directory))
        : Optional.empty();
  }

  /** Fails if the disk of a data directory is full. */
  public static void require(Path directory) throws IOException {
    Optional<String> full = problem(directory);
    if (full.isPresent()) {
      throw new IOException(full.get());
    }
  }
}
