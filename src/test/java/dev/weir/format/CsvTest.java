package dev.weir.format;

import static dev.weir.format.Imports.routes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.format.ImportOptions.Rule;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  private static final String LINKS =
      "id,from,to,capacity\nab,A,B,10\nbc,B,New York,5\nba,B,A,10\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,capacity\nA,B,1234.5\nB,C,2000000\n",
        "from;to;capacity\nA;B;1234,5\nB;C;2000000\n",
        "from;to;capacity\nA;B;1.234,5\nB;C;2.000.000\n",
        "from;to;capacity\nA;B;1\u202f234,5\nB;C;2 000 000\n",
        "from;to;capacity\nA;B;1'234.5\nB;C;2'000'000\n",
        "from,to,capacity\nA,B,\"1,234.5\"\nB,C,\"2,000,000\"\n",
        "from,to,capacity\nA,B,\"1234,5\"\nB,C,2E+06\n",
        "from\tto\tcapacity\nA\tB\t1,234.50\nB\tC\t20,00,000\n",
        "from,to,capacity\r\nA,B,1234.5\r\nB,C,2000000\r\n\u001a",
        "id,from,to,capacity\n,A,B,1234.5\n,B,C,2000000\nTotal,,,2001234.5\n",
        "CAPACITY,To, From \n1234.5,B,A\n2000000, C ,B\u00a0\n",
        "Source,Target,Bandwidth\nA,B,1234.5\nB,C,2000000\n",
        "Our links, March\n,,\nfrom,to,capacity\n\nA,B,1234.5\n,,\nB,C,2000000\n,,\n",
        "\"Core, west\",,,\nfrom,to,capacity,\nA,B,1234.5,new\nB,C,2000000,\n",
        "sep=;\n;from;to;capacity;\n;A;B;1234,5;\n;B;C;2000000;\n",
        "\"from\",\"to\",\"capacity\",\"remark\"\n\"A\",\"B\",\"1234.5\",\"two\nlines\"\nB,C,2000000,\n"
      })
  void readsALinksTableHoweverItWasSaved(String text) {
    assertThat(new Imports().read(text).links())
        .containsExactly(new Link("A->B", 1234.5, "A", "B"), new Link("B->C", 2e6, "B", "C"));
  }

  @Test
  void asksWhenANumberCouldMeanTwoThings() {
    String text = "from;to;capacity\nA;B;1.250\n";

    assertThat(new Imports().refusal(text))
        .startsWith("net:2: 1.250 could have a decimal mark or a thousands separator");
    assertThat(new Imports().refusal("from\tto\tcapacity\nA\tB\t1,250\n"))
        .contains("--decimal-mark");
    assertThat(new Imports().decimalMark("comma").read(text).links().get(0).capacity())
        .isEqualTo(1250);
    assertThat(new Imports().decimalMark("point").read(text).links().get(0).capacity())
        .isEqualTo(1.25);
  }

  @Test
  void saysWhenTheDelimiterSettledANumber() {
    Imports imports = new Imports();

    assertThat(imports.read("from;to;capacity\nA;B;1,250\n").links().get(0).capacity())
        .isEqualTo(1.25);
    assertThat(imports.read("from,to,capacity\nA,B,\"1,250\"\n").links().get(0).capacity())
        .isEqualTo(1250);
    assertThat(imports.notes)
        .containsExactly(
            "net: 1,250 on line 2 is read as 1.25; --decimal-mark point reads it the other way",
            "net: 1,250 on line 2 is read as 1250; --decimal-mark comma reads it the other way");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from;to;capacity/A;B;1.5/B;C;2,5  | net:3: decimal points (1.5 on line 2) are mixed
          from,to,capacity/A,B,1,250/       | net:2: the row has more cells than the header has names
          from,to,capacity,/A,B,1,250/      | net:2: the row has more cells than the header has names
          from,to,capacity/A,B,1/B,C        | net:3: the file is cut short
          from,to,capacity/A,B,1/"B,C,1/    | net:3: a quote is never closed
          from,to,capacity/                 | net:1: the table has no rows
          from,to,capacity//A,B,fast        | net:3: capacity must be a number
          from,to,capacity/A,B,-5           | net:2: capacity must not be negative
          from,to,capacity/A,B,NaN          | net:2: 1 link has no capacity
          from,to,capacity/A,,5             | net:2: to is missing
          from,to,capacity,cost/A,B,5,-1    | net:2: the routing cost must be from 0
          from,to,capacity,Capacity/A,B,5,6 | net:1: two columns give capacity
          id,capacity/a,1/a,2               | net:3: link "a": id is repeated
          from,to,capacity (pps)/A,B,5      | net:1: unknown unit "pps"
          from,to,demand/A,B,5              | net:1: the file has demands but no links
          """)
  void refusesALinksTable(String rows, String message) {
    assertThat(new Imports().refusal(rows.replace('/', '\n'))).startsWith(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"A,B,10\nB,C,5\n", "A,B,10\nC,D,5\n", "A,B,10\nB,C,5\nC,A,1\n"})
  void asksForAHeader(String rows) {
    assertThat(new Imports().refusal(rows))
        .contains("A table needs a header such as from,to,capacity");
  }

  @Test
  void leavesOutOnlyATotalThatIsNoLink() {
    Imports imports = new Imports();

    assertThat(imports.read("from,to,capacity\nA,B,1\nTotal,B,2\n").links()).hasSize(2);
    assertThat(imports.read("id,capacity\na,1\ntotal,1\n").links()).hasSize(2);
    assertThat(imports.read("from,to,capacity\nA,B,1\nTotal:,,1\n").links()).hasSize(1);
    assertThat(imports.notes).containsExactly("net: ignored the row of totals");
  }

  @Test
  void takesUnitsFromARowBelowTheHeader() {
    Network network = new Imports().read("from,to,capacity\n-,,[Gbit/s]\nA,B,10\n");

    assertThat(network.settings().unit()).isEqualTo("Gbit/s");
    assertThat(network.links()).containsExactly(new Link("A->B", 10, "A", "B"));
    assertThat(new Imports().refusal("from,to,capacity\nK,M,\nM,K,1\n"))
        .startsWith("net:2: 1 link has no capacity");
  }

  @Test
  void findsANodeThatAnotherFileSpellsALittleDifferently() {
    String links = "id,from,to,capacity\nx,Köln,Bad Ems,1\ny,Aa,aa,1\n";
    Imports imports = new Imports();

    assertThat(routes(imports.read(links, "id,from,to\ns,KO\u0308LN,Bad\u00a0Ems\nt,Aa,aa\n")))
        .containsExactly("s: x", "t: y");
    assertThat(imports.notes)
        .containsExactly("net: \"Aa\" and \"aa\" are taken as different nodes");
    assertThat(imports.refusal(links, "from,to\nAA,aa\n"))
        .contains("the topology has no node \"AA\"");
  }

  @Test
  void rowsAreOneWayUnlessSaidOtherwise() {
    assertThat(new Imports(Rule.UNDIRECTED).read("id,from,to,capacity\nx,A,B,3\n").links())
        .containsExactly(new Link("x", 3, "A", "B"), new Link("x:back", 3, "B", "A"));
    assertThat(new Imports().refusal("from,to,capacity\nA,B,3\n", "from,to,demand\nB,A,1\n"))
        .contains("one-way without --undirected");
  }

  @Test
  void readsEverySourceField() {
    String table =
        """
        Id,From,To,Demand,Demand weight,weight,offset,max_rate,Priority,Owner
        video,A,New York,8,4,2,0.5,9,3,Ann
        ,A,B,,,,,,,
        """;
    Imports imports = new Imports();

    assertThat(imports.read(LINKS, table).sources())
        .containsExactly(
            new Source("video", List.of("ab", "bc"), 8, 4, 2, 0.5, 9, 3), Source.of("A->B", "ab"));
    assertThat(imports.notes).containsExactly("demands: ignored 1 column: \"Owner\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ab bc",
        "ab;bc",
        "ab|bc",
        "\"ab, bc\"",
        "ab>bc",
        "A -> B -> New York",
        "A;B;New York"
      })
  void readsARouteOfLinksOrNodes(String cell) {
    assertThat(routes(new Imports().read(LINKS, "id,route,demand\ns," + cell + ",1\n")))
        .containsExactly("s: ab bc");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from,to,demnd/A,B,5                | demands:1: no column is headed demand
          from,to,demand,priority/A,B,5,1.5  | demands:2: priority must be a small whole number
          from,to,demand,weight/A,B,5,1e-40  | demands:2: source "(no id)": weight must be at least 1e-30
          id,route/s,ab xy                   | demands:2: source "s": route names unknown link or node
          id,route/s,New York > A            | demands:2: source "s": route needs a link from "New York"
          id,route/s,ab/s,bc                 | demands:3: source "s": id is repeated
          from,to,route/B,A,ab               | demands:2: route leads from "A" to "B", which disagrees
          ,A,B/A,0,1/                        | demands:2: the matrix is cut short or not square
          ,A,B/A,0,1/B,2                     | demands:3: the file is cut short
          ,A,B/A,0,1/C,2,0/                  | demands:3: the matrix is not square
          ,A,B,A/A,0,1,0/B,2,0,0/            | demands:1: the matrix has two columns for "A"
          ,A,B/A,0,x/B,2,0/                  | demands:2: the demand to "B" must be a number
          from,to,capacity/A,B,1/            | demands:1: the file has links but no demands
          """)
  void refusesDemands(String rows, String message) {
    assertThat(new Imports().refusal(LINKS, rows.replace('/', '\n'))).startsWith(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",A,B\nA,0,1.5\nB,0,0\n",
        ",a,b\nA,0,1.5\nB,0,0\n",
        "Row Labels,A,B,Grand Total\nA,,1.5,1.5\nB,0,,0\nGrand Total,0,1.5,1.5\n",
        ",A,B\nA,0,1.5\nB,0,0\nSum,0,1.5\n",
        "from/to,B,A\nA,1.5,-\nB,,0\n",
        "Busy hour;;\n\n;A;B\nA;0;1,5\nB;0;0\n",
        "\t\tA\tB\n\tA\t\t1.5\n\tB\t0\t\n"
      })
  void readsAMatrixWithOriginsInRows(String matrix) {
    assertThat(new Imports().read(LINKS, matrix).sources())
        .containsExactly(Source.of("A->B", "ab").withDemand(1.5), Source.of("B->A", "ba"));
  }

  @Test
  void readsAMatrixOfNumberedNodes() {
    assertThat(
            new Imports()
                .read("from,to,capacity\n0,1,9\n1,0,9\n", ",0,1\n0,0,3\n1,4,0\n")
                .sources())
        .containsExactly(
            Source.of("0->1", "0->1").withDemand(3), Source.of("1->0", "1->0").withDemand(4));
  }
}
