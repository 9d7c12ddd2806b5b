package dev.weir.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Group;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupFilesTest {
  private static final String LINKS = "id,from,to,capacity\nup,campus,world,1G\n";
  private static final String SOURCES = "id,route,Tenant\nweb,up,physics\nmail,up,\n";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace("\\n", "\n")).toString();
  }

  private Weir withGroups(String table) throws IOException {
    return Weir.run(
        "import",
        file("links", LINKS),
        "--demands",
        file("sources", SOURCES),
        "--groups",
        file("groups", table));
  }

  private Network read(Weir imported) throws IOException {
    assertThat(imported.status()).as(imported.err()).isZero();
    return NetworkFiles.read(
        Path.of(file("network", imported.out())), null, ImportOptions.DEFAULT, note -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,parent,weight,guarantee,maxRate\nscience,,2.5,,none\nphysics,science,,100M,0.5G\n",
        "Tenants, 2025\n\nid;parent;weight;guarantee;maxRate;Remarks\nscience;;2.5;NA;;new\nphysics;science;;100M;0.5G;\n",
        "```csv\nid,parent,weight,guarantee,maxRate\nscience,,2.5,,\nphysics,science,1,100M,0.5G\nTotal,,3.5,100M,0.5G\n```\n",
        "\ufeffGroup;Max Rate [Mbit/s];Weight;Parent;Guarantee (Gbps);\r\nscience;-;2,5;-;;\r\n;;;;;\r\nphysics;500;1;science;0,1;"
      })
  void aTableGivesTheTree(String table) throws IOException {
    Network network = read(withGroups(table));
    assertThat(network.groups())
        .containsExactly(
            Group.of("science").withWeight(2.5), new Group("physics", "science", 1, 1e8, 5e8));
    assertThat(network.sources()).extracting(Source::group).containsExactly("physics", null);
    assertThat(
            new StatedNetwork(network, Set.of())
                .over(Settings.DEFAULT.withUnit("Mbit/s"), note -> {})
                .groups())
        .contains(new Group("physics", "science", 1, 100, 500));
  }

  @Test
  void aGroupThatIsCalledTotalStaysIfItIsAParent() throws IOException {
    assertThat(read(withGroups("id,parent,maxRate\nphysics,Total,\nTotal,,1G\n")).groups())
        .extracting(Group::id)
        .containsExactlyInAnyOrder("physics", "Total");
    assertThat(withGroups("id,maxRate\nphysics,1G\nTotal,1G\n").err())
        .contains("groups: ignored the row of totals");
  }

  @Test
  void aTableOfSourcesAloneMakesItsGroups() throws IOException {
    Weir imported = Weir.run("import", file("links", LINKS), "--demands", file("sources", SOURCES));
    assertThat(read(imported).groups()).containsExactly(Group.of("physics"));
    assertThat(imported.err()).contains("1 group, which share equally");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id\\nphysic                  | source "web": names unknown group "physics"
          id,parent\\nphysics,sci      | groups: group "physics" names unknown parent "sci"
          id,parent\\nphysics,a\\na,physics | groups form a cycle: "a" in "physics" in "a"
          id\\nphysics\\nphysics         | id is repeated
          id,weight\\nphysics,0        | groups:2: group "physics": weight must be above 0
          id,garantee\\nphysics,1G     | groups:1: unknown column "garantee"
          id,parnet\\nsci,\\nphysics,sci | groups:1: unknown column "parnet"
          id,guarantee\\nphysics,100   | groups:2: plain numbers (100) are mixed
          id\\nphysics,2               | groups:2: the row has more cells than the header
          id\\n"physics                | groups:2: a quote is never closed
          id,weight                    | the table has no groups
          """)
  void aBadTableIsRefusedWithItsPlace(String table, String message) throws IOException {
    Weir refused = withGroups(table);
    assertThat(refused.err()).hasLineCount(1).contains(message);
    assertThat(refused.status()).isEqualTo(2);
  }

  @Test
  void aNetworkFileMustDescribeItsGroups() throws IOException {
    String network =
        "{'links': [{'id': 'a', 'capacity': 1}], 'sources': [{'id': 's', 'route': ['a'], 'group': 'g'}]}";
    assertThat(Weir.run("solve", file("network", network.replace('\'', '"'))).err())
        .contains("names unknown group \"g\"");
  }
}
