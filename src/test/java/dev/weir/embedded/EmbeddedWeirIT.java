package dev.weir.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedWeirIT {
  @TempDir Path folder;

  @Test
  void aJobThatCannotStartSaysWhyAndLetsGoOfItsPort() throws IOException {
    int port = Ports.free();
    // The job's producers cannot be made, so each attempt fails.
    Map<String, String> options = Map.of("weir.kafka.acks", "some");

    assertThatThrownBy(() -> new EmbeddedWeir(folder, port, options))
        .hasMessageContainingAll("the job keeps failing", "acks");
    assertThat(Ports.claim(port, "")).isEqualTo(port);
  }

  @Test
  void aDamagedCheckpointIsNamedAndGoesWithItsTopics() throws IOException {
    Path checkpoint = Files.createDirectories(folder.resolve("checkpoints/weir.job/run/chk-1"));
    Files.writeString(checkpoint.resolve("_metadata"), "damaged");
    Files.createDirectories(folder.resolve("kafka"));

    assertThatThrownBy(() -> new EmbeddedWeir(folder, 0, Map.of()))
        .hasMessageContainingAll("chk-1", "rebuilds");

    FileUtils.deleteDirectory(folder.resolve("kafka").toFile());
    new EmbeddedWeir(folder, 0, Map.of()).close();
    assertThat(checkpoint).doesNotExist();
  }

  @Test
  void aDirectoryOfALaterFormatIsRefused() throws IOException {
    Files.writeString(folder.resolve("format"), "4\n");

    assertThatThrownBy(() -> new EmbeddedWeir(folder, 0, Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("later Weir");
  }
}
