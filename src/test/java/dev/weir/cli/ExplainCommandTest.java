package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainCommandTest {
  private static final String LINE = "jobs/line.json";

  @Test
  void printsTheExampleOfTheManual() throws IOException {
    Weir run = Weir.run("explain", LINE, "video");

    // Demands of 9 and 3 share a link of 10, so each gets five sixths; of 11, eleven twelfths.
    assertThat(run.out())
        .startsWith("video gets 7.5 of the 9 that it asks for: 1.5 short (17%).")
        .contains("Decided by shortfall at its priority.", "backup: 2.5, 25% of the link")
        .contains("10% more on west raises it from 7.5 to 8.25");
    assertThat(run.status()).isZero();
    assertThat(Files.readString(Path.of("docs/how-to/explain.md"))).contains(run.out());
  }

  @Test
  void idsCannotActOnTheTerminal(@TempDir Path folder) throws IOException {
    String text = Files.readString(Path.of(LINE)).replace("backup", "\\u001b[2J");
    Path file = Files.writeString(folder.resolve("n.json"), text);

    assertThat(Weir.run("explain", file.toString(), "video").out())
        .contains("\\u001b[2J: 2.5")
        .doesNotContain("\u001b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jobs/line.json VID                           | there is no source "VID"; did you mean "video"?
          jobs/line.json zebra                         | there is no source "zebra"
          jobs/line.json                               | name a SOURCE after the file "jobs/line.json", such as "video" or "backup" or "trading"
          jobs/line.json --demand-scale 2              | name a SOURCE after the file "jobs/line.json", such as "video" or "backup" or "trading"
          jobs/line.json vidoe                         | there is no source "vidoe"; did you mean "video"?
          jobs/line.json Bakcups                       | there is no source "Bakcups"; did you mean "backup"?
          jobs/line.json video --bootstrap 127.0.0.1:1 | --bootstrap asks the running job, so it takes a SOURCE and no FILE
          video --demand-scale 2                       | --demand-scale needs a FILE before the SOURCE
          jobs/line.json video to Boston               | explain takes one SOURCE; put an id with spaces in quotes
          """)
  void refusesBadInputInOneLine(String arguments, String message) {
    Weir run = Weir.run(("explain " + arguments).split(" ", -1));

    assertThat(run.err().lines()).containsExactly("weir: " + message);
    assertThat(run.status()).isEqualTo(2);
  }
}
