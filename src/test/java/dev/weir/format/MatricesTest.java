package dev.weir.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Network;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Traffic matrices as spreadsheets and pandas make them. In a table of cases, / ends a line. */
class MatricesTest {
  private static final String LINKS = "from,to,capacity\nA,B,9\nB,C,9\nC,A,9\nIsland,Reef,9\n";

  private final Imports imports = new Imports();

  private static String lines(String text) {
    return text.replace(" / ", "\n") + "\n";
  }

  private static List<String> demands(Network network) {
    return network.sources().stream()
        .filter(one -> one.demand() > 0)
        .map(one -> one.id() + " " + one.demand())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src,B,C / A,15,20 / B,,5
          ,C,B / B,5, / A,20,15
          from\\to,A,B,C / A,,15,20 / B,,,5
          to\\from,A,B / B,15, / C,20,5
          Destination/Origin,A,B,C / A,,, / B,15,, / C,20,5,
          from \u2192 to \u2193,A,B / B,15, / C,20,5
          dst,B,C / src,, / A,15,20 / B,,5
          src,A,B / dst,, / B,15, / C,20,5
          Sum of Mbps,Column Labels,, / Row Labels,B,C,Grand Total / A,15,20,35 / B,,5,5 / Grand Total,15,25,40
          src,All,B,C / All,40,15,25 / A,35,15,20 / B,5,,5
          ,A,B,C,Remarks / A,,15,20,new in March / B,,,5, / C,,,,10G upgrade planned
          ,Owner,A,B,C,Total, / A,sales,,15,20,35,check / B,lab,,,5,5, / C,,,,,0,
          ,A,B,C / A,NA,15,20 / B,nan,NA,5 / C,N/A,-,NA
          ,A,B,C,Island,Gone / A,0,15,20,0,0 / B,0,0,5,0,0 / C,0,0,0,0,0 / Island,0,0,0,0,0 / Gone,0,0,0,0,0
          from,to,demand / A,B,15 / A,C,20 / B,C,5 / A,Island,0
          nan 15 20 0 0 / 0 nan 5 0 0 / 0 0 nan 0 0 / 0 0 0 nan 0 / 0 0 0 0 nan
          """)
  void allShapesGiveTheSameDemands(String matrix) {
    assertThat(demands(imports.read(LINKS, lines(matrix))))
        .containsExactlyInAnyOrder("A->B 15.0", "A->C 20.0", "B->C 5.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          to,A,B / A,,1 / B,2,              | may name the rows or the columns
          ,A,B,C / A,,1,2 / B,3,,4          | cut short
          src,B,Cc / A,15,20 / B,,5         | no node "Cc"
          src,B,C / A,15,20 / A,,5          | row "A" is repeated
          src,B,C / Aa,15,20 / B,,5         | row "Aa"
          src,B,C / A,about 15,20 / B,,5    | the demand to "B" must be a number
          src,B,C / A,15,20 / Bb,,5         | row "Bb"
          src,B,Island / A,0,20             | no path from "A" to "Island"
          src,B,C / A,15,20 / B,,five       | the demand to "C" must be a number
          from,to / A,Island                | no path
          """)
  void refusesAMatrixInDoubt(String matrix, String message) {
    assertThat(imports.refusal(LINKS, lines(matrix))).contains(message);
  }

  @Test
  void aNodeMayHaveTheNameOfAHeadingOrOfATotal() {
    String links = "from,to,capacity\nSite A,Site B,9\nSite B,All,9\n";
    assertThat(demands(imports.read(links, ",Site A,Site B,All\nSite A,,1,2\nSite B,,,\nAll,,,\n")))
        .containsExactly("Site A->Site B 1.0", "Site A->All 2.0");
  }
}
