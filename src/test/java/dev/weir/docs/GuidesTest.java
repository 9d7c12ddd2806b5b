package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the examples of the guides that need no job. */
class GuidesTest {
  @ParameterizedTest
  @CsvSource({"balance.md, 5", "plan.md, 3"})
  void everyCommandPrintsWhatThePageShows(String guide, int count) throws IOException {
    List<Example> examples = Example.in(Files.readString(Path.of("docs/how-to", guide)));

    assertThat(examples).hasSize(count);
    for (Example example : examples) {
      Weir run = Weir.run(example.arguments().toArray(String[]::new));
      assertThat(run.out()).as(example.command()).matches(example.pattern());
    }
  }
}
