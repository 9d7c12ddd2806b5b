package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.embedded.Ports;
import dev.weir.testing.Weir;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  @Test
  void printsTheWorkedExampleOfTheDocs() throws IOException {
    Weir run = Weir.run("solve", "jobs/line.json", "--format", "json");
    JsonNode result = new ObjectMapper().readTree(run.out());

    assertThat(run.status()).isZero();
    assertThat(result.path("status").asText()).isEqualTo("optimal");
    assertThat(numbers(result, "rate"))
        .containsExactly(new double[] {7.5, 2.5, 8, 4.5}, within(1e-7));
    assertThat(numbers(result, "price"))
        .containsExactly(new double[] {1 / 6.0, 1 / 4.5}, within(1e-7));
  }

  private static double[] numbers(JsonNode result, String field) {
    return result.findValues(field).stream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @Test
  void aNoteSaysWhenSharingHandsOutSeveralTimesTheDemand() throws IOException {
    // One source asks for 30 of 100.
    Weir shared = Weir.run("solve", "jobs/wan.json");
    Weir routed = Weir.run("solve", "jobs/wan.json", "--sharing", "none", "--format", "json");

    assertThat(shared.err()).contains("3 times the demands", "--sharing none");
    assertThat(shared.out()).contains("peak utilisation 100.0%");
    assertThat(routed.err() + Weir.run("solve", "jobs/line.json").err()).isEmpty();
    assertThat(numbers(new ObjectMapper().readTree(routed.out()), "peak")).containsExactly(0.3);
  }

  @Test
  void theDemosBackboneCannotMeetEveryDemand() {
    assertThat(Weir.run("solve", "jobs/us-backbone.json", "--format", "csv").out())
        .contains("SHORT", "MET");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rounds=1", "--method=incremental"})
  void ratesThatAreNotProvedExitWithThree(String flag) {
    Weir run = Weir.run("solve", "jobs/line.json", flag);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("round-limit", "video");
    assertThat(run.err().contains("its limit of 1 round;")).isEqualTo(flag.contains("rounds"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve absent.json | absent.json: no such file",
        "solve jobs/line.json --tolerance 0 | tolerance must be",
        "solve jobs/line.json --format xml | --format",
        "solve jobs/line.json --start zero | need --method incremental",
        "solve jobs/line.json --method incremental --step-scales 1 | --step-scales must be two numbers",
        "solve jobs/line.json --parallelism 2 | needs --engine flink",
        "solve jobs/line.json --engine flink --parallelism 0 | parallelism must be from 1 to 120",
        "snapshot --bootstrap nowhere | HOST:PORT",
        "slove | solve"
      })
  void badUsageExitsWithTwoAndNoStackTrace(String line, String words) {
    Weir run = Weir.run(line.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("weir: ").contains(words).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"publish jobs/line.json", "snapshot", "watch"})
  void anAbsentBrokerGivesOneLine(String line) throws IOException {
    String address = Ports.LOOPBACK + ":" + Ports.free();

    Weir run = Weir.run((line + " --bootstrap " + address).split(" "));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.messages()).hasLineCount(1).contains("no Kafka broker at " + address);
  }
}
