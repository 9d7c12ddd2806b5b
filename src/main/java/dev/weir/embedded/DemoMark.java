package dev.weir.embedded;

import dev.weir.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The file that says that a data directory holds only the demo's network, which may be replaced.
 */
public final class DemoMark {
  private static final String NAME = "demo-network";

  private DemoMark() {}

  /** Marks a directory for the demo, or refuses it if it may hold a user's network. */
  public static void claim(Path directory) throws IOException {
    if (Files.exists(DataDirectory.kafka(directory)) && !Files.exists(directory.resolve(NAME))) {
      throw new InvalidInputException(
          directory
              + " holds a network that is not the demo's, and the demo would replace it; open it with weir up, or give the demo another --data-dir");
    }

    Files.writeString(
        directory.resolve(NAME), "weir demo may replace the network in this folder.\n");
  }

  /** Says that the directory is now the user's. */
  public static void remove(Path directory) throws IOException {
    if (Files.isRegularFile(directory.resolve(NAME))) {
      Files.delete(directory.resolve(NAME));
    }
  }
}
