package dev.weir.format;

import static dev.weir.format.Imports.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.format.result.ResultCsv;
import dev.weir.format.result.ResultJson;
import dev.weir.format.result.ResultTable;
import dev.weir.model.Allocation;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultWritersTest {
  private static final Result RESULT =
      new Result(
          Status.ROUND_LIMIT,
          Method.NEWTON,
          18,
          3e-11,
          1.9,
          List.of(
              new Allocation("video", 2500, 0, SourceState.MET, null),
              new Allocation("backup", 0.5, 1.5, SourceState.SHORT, "a")),
          List.of(new LinkStatus("a", 5001, 2500.5, 0.25, 2), new LinkStatus("b", 0, 0, 0, null)));

  private static Result of(List<Allocation> sources) {
    return new Result(Status.OPTIMAL, Method.NEWTON, 1, 0, 0, sources, List.of());
  }

  private static Result withId(String id) {
    return of(List.of(new Allocation(id, 1, 0, SourceState.MET, id)));
  }

  private static String table(Result result, @Nullable String unit) {
    StringWriter text = new StringWriter();
    ResultTable.print(result, unit, new PrintWriter(text));
    return text.toString().replace(System.lineSeparator(), "\n");
  }

  private static String asJson(Result result) throws IOException {
    StringWriter text = new StringWriter();
    ResultJson.write(result, text);
    return text.toString();
  }

  private static String csv(Result result) throws IOException {
    StringWriter text = new StringWriter();
    ResultCsv.write(result, List.of(Source.of("backup", "a").withDemand(2)), text);
    return text.toString();
  }

  @Test
  void theTableLinesUpReadableUnits() {
    assertThat(table(RESULT, "Mbit/s"))
        .isEqualTo(
            """
            source        rate   shortfall  state  bottleneck
            video   2.5 Gbit/s           -  MET    -
            backup  500 kbit/s  1.5 Mbit/s  SHORT  a

            link      capacity           load   use  price  filled by
            a     5.001 Gbit/s  2.5005 Gbit/s   50%   0.25  priority 2
            b         0 Mbit/s       0 Mbit/s  down      -  -

            round-limit: 1 of 2 sources have their demand; total shortfall 1.5 Mbit/s
            peak utilisation 50.0%
            newton, 18 rounds, residual 3.0e-11, 1.9 ms
            """);
  }

  @Test
  void aLongTableShowsTheWorstAndSaysSo() {
    Result result =
        of(
            IntStream.rangeClosed(1, 201)
                .mapToObj(i -> new Allocation("s" + i, 1, i, SourceState.SHORT, "a"))
                .toList());

    assertThat(table(result, null))
        .containsSubsequence(
            "s201 ",
            "s162 ",
            "(the 40 sources with the largest shortfall, of 201;",
            "total shortfall 20301")
        .doesNotContain("s161 ");
  }

  @Test
  void jsonHasTheFieldsOfTheContract() throws IOException {
    String expected =
        """
        {'status': 'round-limit', 'method': 'newton', 'rounds': 18, 'residual': 3e-11, 'solveMillis': 1.9, 'peak': 0.5,
         'sources': [{'id': 'video', 'rate': 2500.0, 'shortfall': 0.0, 'state': 'MET', 'bottleneck': null},
                     {'id': 'backup', 'rate': 0.5, 'shortfall': 1.5, 'state': 'SHORT', 'bottleneck': 'a'}],
         'links': [{'id': 'a', 'capacity': 5001.0, 'load': 2500.5, 'price': 0.25, 'level': 2},
                   {'id': 'b', 'capacity': 0.0, 'load': 0.0, 'price': 0.0, 'level': null}]}
        """;

    assertThat(new ObjectMapper().readTree(asJson(RESULT)))
        .isEqualTo(new ObjectMapper().readTree(json(expected)));
  }

  @Test
  void csvHasARowForEachSource() throws IOException {
    assertThat(csv(RESULT))
        .isEqualTo(
            "id,rate,shortfall,state,bottleneck,demand\nvideo,2500.0,0.0,MET,,\nbackup,0.5,1.5,SHORT,a,2.0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =1+1      | '=1+1
          +1        | '+1
          -1+1      | '-1+1
          @SUM(A1)  | '@SUM(A1)
          ` =1+1`   | ' =1+1
          a;=1+1    | a;'=1+1
          a,"b"     | a,"b"
          A->B      | A->B
          """)
  void csvKeepsFormulasAsText(String id, String cell) throws IOException {
    try (CSVParser rows = CSVParser.parse(csv(withId(id)), CSVFormat.RFC4180)) {
      assertThat(rows.getRecords().get(1).toList())
          .containsExactly(cell, "1.0", "0.0", "MET", cell, "");
    }
  }

  @Test
  void noOutputLetsAnIdActOnATerminal() throws IOException {
    String id = "\u001b[2J\u009b\u202e\r\t=1";

    for (String output :
        List.of(table(withId(id), "\u001b"), asJson(withId(id)), csv(withId(id)))) {
      assertThat(output).doesNotContain("\u001b", "\u009b", "\u202e", "\r", "\t");
    }
    assertThat(new ObjectMapper().readTree(asJson(withId(id))).at("/sources/0/id").asText())
        .isEqualTo(id);
  }
}
