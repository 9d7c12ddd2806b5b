package dev.weir.embedded;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.util.FileUtils;

/** The folder in which an embedded Weir keeps its topics and checkpoints. One process holds it. */
final class DataDirectory implements AutoCloseable {
  private static final String FORMAT = "3";

  /**
   * A directory of these formats opens as it is. It is marked anew, since its release cannot read
   * newer state.
   */
  private static final Set<String> EARLIER_FORMATS = Set.of("1", "2");

  private final Path root;
  private final FileChannel lock;

  DataDirectory(Path given) throws IOException {
    root = given.toAbsolutePath().normalize();
    if (root.toString().contains(",")) {
      throw new InvalidInputException(root + ": Kafka cannot use a path with a comma in it");
    }
    Files.createDirectories(checkpoints());
    lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      claim();
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private void claim() throws IOException {
    FileLock held;
    try {
      held = lock.tryLock();
    } catch (OverlappingFileLockException e) {
      held = null;
    }
    if (held == null) {
      throw new IOException("another Weir is using " + root + "; choose another with --data-dir");
    }
    Path format = root.resolve("format");
    String found = Files.exists(format) ? Files.readString(format).strip() : "";
    if (found.isEmpty() || EARLIER_FORMATS.contains(found)) {
      Files.writeString(format, FORMAT + "\n");
    } else if (!found.equals(FORMAT)) {
      throw new InvalidInputException(
          root + ": written by a later Weir, in format " + Text.quote(found));
    }
  }

  Path kafka() {
    return kafka(root);
  }

  static Path kafka(Path root) {
    return root.resolve("kafka");
  }

  private Path checkpoints() {
    return root.resolve("checkpoints");
  }

  private Path checkpoints(String topicPrefix) {
    return checkpoints().resolve(topicPrefix + ".job");
  }

  /** Deletes the checkpoints of the job on these topics. */
  void dropCheckpoints(String topicPrefix) throws IOException {
    FileUtils.cleanDirectory(checkpoints(topicPrefix).toFile());
  }

  /** Returns Flink's options for the job on these topics to resume from its last checkpoint. */
  Map<String, String> checkpointOptions(String topicPrefix) throws IOException {
    Path own = Files.createDirectories(checkpoints(topicPrefix));
    Map<String, String> options = new HashMap<>();
    options.put(CheckpointingOptions.CHECKPOINTS_DIRECTORY.key(), "file://" + own);
    options.put(
        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION.key(), "RETAIN_ON_CANCELLATION");
    // A checkpoint holds offsets, which mean nothing once the topics are gone.
    boolean hasTopics = Files.exists(kafka());
    Optional<Path> latest;
    try (Stream<Path> files =
        Files.find(own, 3, (file, about) -> hasTopics && file.endsWith("_metadata"))) {
      latest = files.map(Path::getParent).max(Comparator.comparingLong(DataDirectory::number));
    }
    latest.ifPresent(
        path -> options.put(StateRecoveryOptions.SAVEPOINT_PATH.key(), "file://" + path));
    // Each run has a folder of its own.
    try (Stream<Path> runs = Files.list(own)) {
      for (Path run : runs.toList()) {
        if (latest.filter(path -> path.startsWith(run)).isEmpty()) {
          FileUtils.deleteFileOrDirectory(run.toFile());
        }
      }
    }
    return options;
  }

  /** A job that resumes numbers its checkpoints on from the one that it restored. */
  private static long number(Path checkpoint) {
    return Long.parseLong("0" + checkpoint.getFileName().toString().replaceAll("\\D", ""));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
