package dev.weir.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Network;
import dev.weir.model.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table of demands with times is a series. In a table of cases, / ends a line. */
class TimeColumnTest {
  private static final String LINKS = "from,to,capacity\nA,B,9\nB,A,9\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,from,to,demand / 10,A,B,1 / 9,A,B,2 / 9,B,A,3                                  | 9: A->B 2 B->A 3; 10: A->B 1
          Timestamp,id,from,to,demand / 2024-03-02 00:00,v,A,B,1 / 2024-03-01 23:55,v,A,B,2   | 2024-03-01 23:55: v 2; 2024-03-02 00:00: v 1
          ts,from,to,demand / 2024-10-27T02:10+01:00,A,B,1 / 2024-10-27T02:50+02:00,A,B,2     | 2024-10-27T02:50+02:00: A->B 2; 2024-10-27T02:10+01:00: A->B 1
          Date,Time,from,to,demand / Sun,23:00,A,B,1 / Mon,23:00,A,B,2                        | Sun 23:00: A->B 1; Mon 23:00: A->B 2
          time,from,to,demand / 23:55,A,B,1 / 00:00,B,A,2                                     | 23:55: A->B 1; 00:00: B->A 2
          date,from,to,demand / 2023-01-05,A,B,1 / 2024-02-07,B,A,2                           | demands: A->B 1 B->A 2
          """)
  void eachTimeIsAMatrixInItsOrder(String table, String expected) throws IOException {
    Path links = Files.writeString(folder.resolve("links"), LINKS);
    Path demands = Files.writeString(folder.resolve("demands"), table.replace(" / ", "\n") + "\n");
    List<String> matrices = new ArrayList<>();
    try (TrafficSeries series =
        TrafficSeries.of(links, demands, ImportOptions.DEFAULT, note -> {})) {
      for (Network network = series.next(); network != null; network = series.next()) {
        StringBuilder matrix = new StringBuilder(series.moment().label() + ":");
        network.sources().forEach(one -> matrix.append(" " + one.id() + " " + (int) one.demand()));
        matrices.add(matrix.toString());
      }
      assertThat(series.size()).isEqualTo(matrices.size());
    }
    assertThat(String.join("; ", matrices)).isEqualTo(expected);
  }

  @Test
  void otherReadersTakeTheFirstTimeAndSaySo() {
    Imports imports = new Imports().columns("time=Uhrzeit");
    Network network = imports.read(LINKS, "Uhrzeit,from,to,demand\n2,A,B,1\n1,A,B,2\n");
    assertThat(network.sources()).containsExactly(Source.of("A->B", "A->B").withDemand(2));
    assertThat(imports.notes)
        .containsExactly(
            "demands: took the first of 2 times, \"1\"; weir replay and weir plan take them all");
    assertThat(imports.refusal(LINKS, "Uhrzeit,from,to,demand\n2,A,B,1\n,B,A,2\n"))
        .startsWith("demands:3: the time is missing");
  }

  @Test
  void aNetworkWithItsOwnDemandsIsASeriesOfOne() throws IOException {
    Path file = Path.of("jobs/line.json");
    try (TrafficSeries series = TrafficSeries.of(file, null, ImportOptions.DEFAULT, note -> {})) {
      assertThat(series.size()).isEqualTo(1);
      assertThat(series.next())
          .isEqualTo(NetworkFiles.read(file, null, ImportOptions.DEFAULT, note -> {}));
      assertThat(series.next()).isNull();
    }
  }
}
