package dev.weir.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What earlier releases stored. */
public final class Fixtures {
  private Fixtures() {}

  public static Path of(int format, String name) {
    return Path.of("src/test/resources/format-" + format, name).toAbsolutePath();
  }

  /** Unpacks a format's data directory into a folder. */
  public static void unpackDataDirectory(int format, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(of(format, "data-directory.zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Files.createDirectories(folder.resolve(entry.getName()).getParent());
        Files.copy(zip.getInputStream(entry), folder.resolve(entry.getName()));
      }
    }
  }
}
