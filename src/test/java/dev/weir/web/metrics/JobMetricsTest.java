package dev.weir.web.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.avro.Epoch;
import dev.weir.model.LinkStatus;
import dev.weir.topics.health.Health;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobMetricsTest {
  private static final String RULES = "jobs/prometheus-alerts.yaml";
  private static final String RULE_TESTS = "src/test/resources/prometheus-alerts-test.yaml";

  @TempDir Path folder;

  private static Epoch epoch(@Nullable String unit) {
    Epoch epoch = new Epoch();
    epoch.setStatus("round-limit");
    epoch.setUnit(unit);
    epoch.setTotalDemand(3);
    return epoch;
  }

  private static String text(Epoch epoch, List<LinkStatus> links, Health... problems)
      throws IOException {
    return new String(
        JobMetrics.write(new Reading(List.of(problems), epoch, links, List.of()), new Tallies()),
        UTF_8);
  }

  @ParameterizedTest
  @CsvSource({"Gbit/s, 3.0E9", "kB/s, 24000.0", "requests/s, 3.0", ", 3.0"})
  void ratesAreInBitsPerSecondIfTheyHaveSuchAUnit(@Nullable String unit, String demand)
      throws IOException {
    assertThat(text(epoch(unit), List.of()).lines())
        .contains("weir_demand " + demand, "weir_last_epoch_optimal 0.0");
  }

  @Test
  void theWorstProblemIsTheStateAndWarningsAreCountedApart() throws IOException {
    String text =
        text(
            epoch(null),
            List.of(),
            new Health(Health.State.STOPPED, "gone"),
            new Health(Health.State.BEHIND, "late"),
            new Health(Health.State.LIVE, "retention"));

    assertThat(text.lines().filter(line -> line.startsWith("weir_job_") && line.endsWith(" 1.0")))
        .containsExactly("weir_job_state{state=\"behind\"} 1.0", "weir_job_warnings 1.0");
  }

  @ParameterizedTest
  @CsvSource({"2000, 4000", "2001, 0"})
  void manyLinksAreOnlyCounted(int count, int series) throws IOException {
    String text =
        text(
            epoch(null),
            IntStream.range(0, count)
                .mapToObj(i -> new LinkStatus("l" + i, 2, 1, 0, null))
                .toList());

    assertThat(text.lines().filter(line -> line.contains("{link="))).hasSize(series);
    assertThat(text)
        .contains("weir_links{state=\"open\"} " + count + ".0", "weir_peak_utilisation 0.5");
  }

  @Test
  void aLateEpochStaysInTheHistogramAndAClockAheadIsNoLag() throws IOException {
    Tallies tallies = new Tallies();
    for (long millis : new long[] {7_000, 2, -500}) {
      Epoch epoch = epoch(null);
      epoch.setLagMillis(millis);
      tallies.add(epoch);
    }

    assertThat(
            new String(
                    JobMetrics.write(new Reading(List.of(), null, List.of(), List.of()), tallies),
                    UTF_8)
                .lines())
        .contains(
            "weir_update_lag_seconds_bucket{le=\"5.0\"} 2",
            "weir_update_lag_seconds_bucket{le=\"10.0\"} 3",
            "weir_update_lag_seconds_sum 7.002");
  }

  @Test
  void promtoolFindsNoFaultInTheNamesNorInALinksOddId() throws IOException {
    String text = text(epoch(null), List.of(new LinkStatus("a\"} 1\nü\\", 2, 1, 0, null)));
    assertThat(text.lines()).contains("weir_link_load{link=\"a\\\"} 1\\nü\\\\\"} 1.0");

    Prometheus.require();
    Prometheus.tool(folder, text.getBytes(UTF_8), "check", "metrics");
  }

  @Test
  void everyAlertIsInTheManualAndFiresWhenItShould() throws IOException {
    List<String> alerts =
        Pattern.compile("alert: (\\w+)")
            .matcher(Files.readString(Path.of(RULES)))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(Files.readString(Path.of(RULE_TESTS))).contains(alerts);
    assertThat(Files.readString(Path.of("docs/reference/metrics.md"))).contains(alerts);

    Prometheus.require();
    Prometheus.tool(folder, new byte[0], "check", "config", "docker/prometheus.yaml");
    Prometheus.tool(folder, new byte[0], "test", "rules", RULE_TESTS);
  }
}
