package dev.weir.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.DemandOverride;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandFileTest {
  private static final List<Link> LINKS =
      List.of(new Link("ab", 10, "Ada", "Bay"), new Link("bc", 10, "Bay", "Cove"));
  private static final List<Source> SOURCES =
      List.of(
          Source.of("fixed", "ab", "bc"),
          Source.between("found", "Ada", "Bay", 2),
          Source.of("gold", "bc"),
          Source.of("bronze", "bc"));

  private final List<String> notes = new ArrayList<>();
  @TempDir Path folder;

  private List<DemandOverride> read(String text, @Nullable String unit, ImportOptions options)
      throws IOException {
    Path file = Files.writeString(folder.resolve("f"), text.replace("\\n", "\n"));
    return DemandFile.read(
        file, new Network(Settings.DEFAULT.withUnit(unit), LINKS, SOURCES), options, notes::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,demand\\nfixed,2\\nfound,0
          source;demand\\nfixed;2,0\\nfound;0\\ngold;
          id,demand (Mbit/s)\\nfixed,2000\\nfound,0
          from,to,demand\\nAda,Cove,2G\\nada,BAY,0\\nAda,Ada,5G
          id,from,to,demand\\nfixed,Bay,Cove,2\\nrenamed,Ada,Bay,0
          {"sources": [{"id": "fixed", "demand": "2G"}, {"id": "found", "demand": 0}, {"id": "gold"}]}
          ,Ada,Cove,Bay\\nAda,0,2,0\\nCove,0,0,0\\nBay,0,,0
          """)
  void aRowFindsItsSourceByIdOrElseByItsEnds(String text) throws IOException {
    assertThat(read(text, "Gbit/s", ImportOptions.DEFAULT))
        .containsExactly(new DemandOverride("fixed", 2), new DemandOverride("found", 0));
  }

  @Test
  void amongSourcesWithItsEndsARowMeansTheOneThatIsNamedAfterThem() throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "from,to,demand\nBay,Cove,1\n");
    Network network =
        new Network(
            Settings.DEFAULT,
            LINKS,
            List.of(Source.of("gold", "bc"), Source.of("Bay->Cove", "bc")));
    assertThat(DemandFile.read(file, network, ImportOptions.DEFAULT, notes::add))
        .containsExactly(new DemandOverride("Bay->Cove", 1));
  }

  @Test
  void flagsScaleTheDemandsAndLeaveOutRowsWithNoSource() throws IOException {
    ImportOptions options =
        new ImportOptions(null, 3, "Mbit/s", null, Set.of(ImportOptions.Rule.SKIP_UNROUTABLE));
    assertThat(read("id,demand,ttl,priority\ngold,1G,30,1\nlead,2,,", null, options))
        .containsExactly(new DemandOverride("gold", 3000, 30));
    assertThat(String.join("\n", notes))
        .contains("skipped 1 demand", "no weight, limit or priority", "has no unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,demand\\ngold,1\\ngolt,0            | f:3: there is no source "golt"; did you mean "gold"?
          from,to,demand\\nAda,Cave,0          | f:2: there is no node "Cave"; did you mean "Cove"?
          from,to,demand\\nCove,Ada,1          | f:2: no source goes from "Cove" to "Ada"
          from,to,demand\\nBay,Cove,1          | several sources go from "Bay" to "Cove", such as "gold" and "bronze"
          id,demand\\ngold,1\\ngold,2            | f:3: an earlier row has a demand for the source "gold" too
          id,demand\\ngold,-1                  | f:2: demand must not be negative
          from,to,demnd\\nAda,Bay,1                    | no column is headed demand
          id,demand\\ngold,1G                  | name the unit of its rates with --unit
          route,demand\\nbc,1                  | f:2: the row needs an id, or from and to
          0 1\\n1 0                            | a matrix with no names
          from,to,capacity\\nAda,Bay,1         | has links but no demands
          """)
  void refusesARowThatFindsNoOneSource(String text, String message) {
    assertThatThrownBy(() -> read(text, null, ImportOptions.DEFAULT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
