package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.InvalidInputException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.executiongraph.failover.RestartBackoffTimeStrategyFactoryLoader;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobConfigTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "weir.deadbnd | 0.01 | unknown option \"weir.deadbnd\"",
        "weir.deadband | 1% | weir.deadband must be a number",
        "weir.deadband | NaN | weir.deadband must be from 0 to 0.5",
        "weir.time-limit | soon | a time such as 30s",
        "weir.delivery | twice | at-least-once or exactly-once",
        "weir.encoding | xml | avro or json",
        "weir.bootstrap | localhost | HOST:PORT",
        "weir.topic-prefix | a b | topic prefix",
        "weir.partitions | 0 | from 1",
        "weir.rounds | 0 | at least 1",
        "weir.step-exponents | 0.6,0.7 | step exponents",
        "weir.client-properties | absent.properties | absent.properties: no such file"
      })
  void refusesABadOptionByName(String key, String value, String words) {
    assertThatThrownBy(() -> JobConfig.of(Map.of(key, value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void secretsReachOnlyTheKafkaClients(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("client"), "ssl.key.password=hush\nacks=1\n");

    JobConfig config =
        JobConfig.of(
            Map.of(
                "weir.client-properties", file.toString(),
                "weir.kafka.acks", "all",
                "parallelism.default", "3"));

    assertThat(config.connection().properties())
        .isEqualTo(Map.of("ssl.key.password", "hush", "acks", "all"));
    assertThat(config.flink().toMap()).isEqualTo(Map.of("parallelism.default", "3"));
    assertThat(config.toString()).doesNotContain("hush");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsPropertiesAsWindowsSavesThem(String charset, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("client");
    Files.writeString(file, "\uFEFFclient.id = Zürich \r\nacks=all\r\n", Charset.forName(charset));

    assertThat(
            JobConfig.of(Map.of("weir.client-properties", file.toString()))
                .connection()
                .properties())
        .isEqualTo(Map.of("client.id", "Zürich", "acks", "all"));
  }

  @Test
  void theClientPropertiesNameTheBrokersUnlessAnOptionDoes(@TempDir Path folder)
      throws IOException {
    String file =
        Files.writeString(folder.resolve("client"), "bootstrap.servers=file:1\n").toString();
    assertThat(JobConfig.of(Map.of("weir.client-properties", file)).connection().bootstrap())
        .isEqualTo("file:1");
    Map<String, String> both = Map.of("weir.client-properties", file, "weir.bootstrap", "option:2");
    assertThat(JobConfig.of(both).connection().bootstrap()).isEqualTo("option:2");
  }

  @Test
  void aClusterThatSaysNothingPausesAtMostFiveSecondsBeforeARestart() throws IOException {
    StreamExecutionEnvironment environment = new StreamExecutionEnvironment();
    new WeirJob(Map.of()).addTo(environment);
    Configuration job = environment.getStreamGraph().getJobGraph().getJobConfiguration();

    var strategy =
        RestartBackoffTimeStrategyFactoryLoader.createRestartBackoffTimeStrategyFactory(
            job, new Configuration(), true);

    assertThat(strategy.create().toString()).contains("maxBackoffMS=5000,");
  }

  @Test
  void theDocsListEveryOptionWithItsDefault() throws IOException, IllegalAccessException {
    List<String> lines = Files.readAllLines(Path.of("docs/reference/options.md"));
    for (Field field : WeirOptions.class.getFields()) {
      if (field.get(null) instanceof ConfigOption<?> option) {
        assertThat(WeirOptions.ALL).contains(option);
        String usual = option.defaultValue() instanceof String text ? text : "";
        assertThat(lines)
            .as(option.key())
            .anyMatch(line -> line.startsWith("| `" + option.key() + "`") && line.contains(usual));
      }
    }
  }
}
