package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
  @TempDir Path folder;

  private static JsonNode json(String... arguments) throws IOException {
    Weir run =
        Weir.run(
            Stream.concat(Stream.of(arguments), Stream.of("--format", "json"))
                .toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  /** West carries 12 of 10, and east 18 of 20. */
  @Test
  void printsJsonLargestFirst() throws IOException {
    JsonNode plan = json("plan", "jobs/line.json", "--target-load", "50%");

    assertThat(plan.path("peak").asDouble()).isEqualTo(1.2);
    assertThat(plan.path("growth").asDouble()).isCloseTo(1 / 1.2, within(1e-9));
    assertThat(plan.path("added").asDouble()).isCloseTo(16 + 14, within(1e-6));
    assertThat(plan.path("upgrades").findValues("links")).hasToString("[[\"east\"], [\"west\"]]");
  }

  @Test
  void aNetworkWithNoDemandHasNoGrowth() throws IOException {
    JsonNode plan = json("plan", "jobs/line.json", "--demand-scale", "0");

    assertThat(plan.path("growth").isNull()).isTrue();
    assertThat(plan.path("upgrades")).isEmpty();
  }

  @Test
  void aSeriesNamesItsWorstMatrixWithItsTime() throws IOException {
    for (int demand : new int[] {3, 14, 5}) {
      Files.writeString(
          folder.resolve("m" + demand + ".xml"),
          "<network><meta><time>at %1$d</time></meta><demands><demand id='d'><source>Denver</source><target>Chicago</target><demandValue>%1$d</demandValue></demand></demands></network>"
              .formatted(demand));
    }

    for (String command : List.of("plan", "failures")) {
      JsonNode json = json(command, "jobs/line.json", folder.toString());

      assertThat(json.path("peak").asDouble()).isEqualTo(1.4);
      assertThat(json.path("time").asText()).isEqualTo("at 14");
      assertThat(json.path("matrix").asText()).endsWith("m14.xml");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      plan jobs/line.json --target-load 0           | targetLoad of 0
      plan jobs/line.json --target-load 80          | --target-load must be from 0 to 1
      plan jobs/line.json --step 0                  | --step must be above 0
      plan jobs/line.json --step 10G                | --step: the network's rates have no unit
      plan jobs/line.json --survive ducts           | --survive must be cables or nodes or risk-groups
      plan jobs/line.json --survive risk-groups     | no link is in a risk group
      plan jobs/line.json --only west               | --only needs --survive
      failures jobs/line.json --of nodes --only Denvr | there is no node "Denvr"; did you mean "Denver"?
      failures jobs/plan/links.csv --of risk-groups --only rver | there is no risk group "rver"; did you mean "river"?
      """)
  void badInputIsRefused(String command, String problem) {
    Weir run = Weir.run(command.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(problem);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void nodesNeedLinksWithEnds() throws IOException {
    Path file = Files.writeString(folder.resolve("bare.csv"), "id,capacity\na,1\n");

    assertThat(Weir.run("failures", file.toString(), "--of", "nodes").err())
        .contains("link \"a\" does not");
  }
}
