package dev.weir.limit.linux;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** A test each of whose methods has {@link Namespaces} of its own. */
public abstract class InNamespaces {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  protected Path folder;

  protected Namespaces network;

  @BeforeEach
  protected void makeNamespaces() throws IOException {
    network = new Namespaces(folder);
    network.make();
  }

  @AfterEach
  protected void removeNamespaces() throws IOException {
    network.close();
  }
}
