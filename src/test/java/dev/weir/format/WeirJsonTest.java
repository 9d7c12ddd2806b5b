package dev.weir.format;

import static dev.weir.format.Imports.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonParser;
import dev.weir.format.ImportOptions.Rule;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.json.Json;
import dev.weir.model.json.JsonEntries;
import dev.weir.model.schema.Entries;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeirJsonTest {
  private static final String LINKS =
      "'links': [{'id': 'a', 'capacity': 10, 'from': 'X', 'to': 'Y'}, {'id': 'b', 'capacity': 5, 'from': 'Y', 'to': 'Z'}]";

  private static String withSource(String fields) {
    return json("{" + LINKS + ",\n'sources': [\n{" + fields + "}]}");
  }

  @Test
  void readsEveryField() throws IOException {
    String text =
        json(
            """
            {'sources': [{'priority': 3, 'maxRate': 9, 'offset': 0.5, 'weight': 2, 'demandWeight': 4,
                          'demand': 8, 'route': ['a'], 'id': 'video'}, {'id': 'bare', 'route': ['a']}],
             'shortfall': 'absolute', 'alpha': 2, 'unit': 'trucks',
             'links': [{'id': 'a', 'capacity': 10, 'from': 'X', 'to': 'Y'}],
             'nodes': [{'id': 'X', 'x': -1, 'y': 2}]}
            """);
    Network network = WeirJsonStream.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "net");

    assertThat(network)
        .isEqualTo(
            new Network(
                new Settings(Shortfall.ABSOLUTE, 2, "trucks"),
                List.of(new Link("a", 10, "X", "Y")),
                List.of(
                    new Source("video", List.of("a"), 8, 4, 2, 0.5, 9, 3),
                    new Source("bare", List.of("a"), 0, 1, 1, 0, Double.POSITIVE_INFINITY, 0)),
                List.of(new Node("X", -1, 2))));
    assertThat(network.sources().get(0).route()).isSameAs(network.sources().get(1).route());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'route': ['a'], 'demand': -1          | demand must not be negative
          'route': ['a'], 'demand': NaN         | demand must be finite
          'route': ['a'], 'demand': 1e999       | demand must be finite
          'route': ['a'], 'demand': 'eight'         | demand must be a number
          'route': ['a'], 'demand': 'lots'      | demand must be a number
          'route': ['a'], 'demand': null        | demand must be a number
          'route': ['a'], 'offset': -0.5        | offset must not be negative
          'route': ['a'], 'maxRate': -1         | maxRate must not be negative
          'route': ['a'], 'maxRate': Infinity   | maxRate must be finite
          'route': ['a'], 'weight': -1          | weight must not be negative
          'route': ['a'], 'demandWeight': 0     | demandWeight must be above 0
          'route': ['a'], 'priority': 16        | priority must be from 0 to 15
          'route': ['a'], 'priority': -1        | priority must be from 0 to 15
          'route': ['a'], 'priority': 1.5       | priority must be a small whole number
          'route': ['a'], 'demnd': 8            | unknown field "demnd"
          'route': ['a'], 'route': ['b']        | route is given twice
          'route': []                           | route is empty
          'route': ['a', 'b', 'a']              | route repeats link "a"
          'route': ['a', 'nowhere']             | route names unknown link "nowhere"
          'route': 'a'                          | route must be a list
          'route': [1]                          | route must hold link ids in quotes
          'demand': 1                           | route is missing
          'from': 'X'                           | give either route, or both from and to
          'from': 'X', 'to': 'Y', 'route': ['a']| give either route, or both from and to
          'from': 'Z', 'to': 'X'                | no path from "Z" to "X"
          """)
  void refusesASourceByNameEvenWhenItsIdComesLast(String fields, String problem) {
    assertThat(new Imports().refusal(withSource(fields + ", 'id': 's'")))
        .startsWith("net:3: source \"s\": " + problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'links': [{'id': 'a', 'capacity': -1}]}        | link "a": capacity must not be negative
          {'links': [{'id': 'a', 'capacity': -Infinity}]} | link "a": capacity must be finite
          {'links': [{'id': 'a'}]}                        | link "a": capacity is missing
          {'links': [{'id': 'a', 'capacty': 1}]}          | link "a": unknown field "capacty"
          {'links': [{'capacity': 1}]}                    | link: id is missing
          {'links': [{'id': 7, 'capacity': 1}]}           | link: id must be text
          {'links': [{'id': '', 'capacity': 1}]}          | link "": id is empty
          {'links': [7]}                                  | a link must be a JSON object
          {'links': {}}                                   | links must be a list
          {'links': [], 'alpha': 0.24}                    | settings: alpha must be from 0.25 to 8
          {'links': [], 'alpha': 8.01}                    | settings: alpha must be from 0.25 to 8
          {'links': [], 'shortfall': 'fair'}              | shortfall must be relative or absolute
          {'links': [], 'surces': []}                     | unknown field "surces"
          {'links': [], 'links': []}                      | links is given twice
          {'sources': [], 'nodes': [{'id': 'X', 'x': 1}]} | node "X": y is missing
          {'links': []} {}                                | more text follows the network
          {'links': [],}                                  | not valid JSON
          {'sources': []}                                 | links is missing
          [{'links': []}]                                 | a network must be a JSON object
          """)
  void refusesAFile(String text, String problem) {
    assertThat(new Imports().refusal(json(text))).startsWith("net:1: " + problem);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\u001e}", "{// note", "{'alpha': +1}", "{'links': [", "{'links': [}"})
  void leavesOutTheParsersAdviceToProgrammers(String text) {
    assertThat(new Imports().refusal(json(text)))
        .startsWith("net:1: not valid JSON: ")
        .doesNotContain("Feature", "Source:", "`");
  }

  @Test
  void refusesARepeatedIdOnItsLine() {
    assertThat(
            new Imports()
                .refusal(withSource("'id': 's', 'route': ['a']},\n{'id': 's', 'route': ['b']")))
        .isEqualTo("net:4: source \"s\": id is repeated");
    assertThat(
            new Imports()
                .refusal(
                    json("{'links': [{'id': 'a', 'capacity': 1},\n{'id': 'a', 'capacity': 2}]}")))
        .isEqualTo("net:2: link \"a\": id is repeated");
  }

  @Test
  void takesIdsAndRoutesUpToTheirLimits() {
    String longest = "x".repeat(256);
    assertThat(
            new Imports()
                .read(withSource("'route': ['a'], 'id': '" + longest + "'"))
                .sources()
                .get(0)
                .id())
        .isEqualTo(longest);
    assertThat(new Imports().refusal(withSource("'route': ['a'], 'id': 'x" + longest + "'")))
        .endsWith("id is longer than 256 characters");
    assertThat(new Imports().read(overLinks(1024)).sources().get(0).route()).hasSize(1024);
    assertThat(new Imports().refusal(overLinks(1025)))
        .isEqualTo("net:1: source \"s\": route has more than 1024 links");
  }

  private static String overLinks(int count) {
    List<String> ids = IntStream.range(0, count).mapToObj(i -> "'l" + i + "'").toList();
    List<String> links = ids.stream().map(id -> "{'id': " + id + ", 'capacity': 1}").toList();
    return json("{'links': " + links + ", 'sources': [{'id': 's', 'route': " + ids + "}]}");
  }

  @Test
  void routesASourceThatGivesItsEnds() {
    assertThat(Imports.routes(new Imports().read(withSource("'id': 's', 'from': 'X', 'to': 'Z'"))))
        .containsExactly("s: a b");
  }

  @Test
  void aRecordOnTheTopicNeedsARouteOrEndsAndPlainNumbers() throws IOException {
    assertThat(record("{'route': ['a'], 'demand': 2}"))
        .isEqualTo(Source.of("key", "a").withDemand(2));
    assertThat(record("{'from': 'X', 'to': 'Y'}")).isEqualTo(Source.between("key", "X", "Y", 1));
    assertThatThrownBy(() -> record("{'demand': 2}"))
        .hasMessage("source \"key\": route is missing");
    assertThatThrownBy(() -> record("{'route': ['a'], 'demand': '2G'}"))
        .hasMessage("source \"key\": demand must be a number");
    assertThatThrownBy(() -> record("{'id': 'other', 'route': ['a']}"))
        .hasMessage("source \"key\": id \"other\" disagrees with the key");
  }

  private static Source record(String text) throws IOException {
    try (JsonParser in = Json.FACTORY.createParser(json(text))) {
      in.nextToken();
      return new JsonEntries(in).read(Entries.SOURCE, "key");
    }
  }

  @Test
  void mergingParallelLinksKeepsGivenRoutesValid() {
    Network network =
        new Imports(Rule.MERGE_PARALLEL)
            .read(
                json(
                    """
                {'links': [{'id': 'a', 'capacity': 1, 'from': 'X', 'to': 'Y'},
                           {'id': 'b', 'capacity': 2, 'from': 'X', 'to': 'Y'}],
                 'sources': [{'id': 's', 'route': ['b']}]}"""));

    assertThat(network.links()).containsExactly(new Link("a", 3, "X", "Y"));
    assertThat(Imports.routes(network)).containsExactly("s: a");
  }

  @Test
  void anyNetworkSurvivesWritingAndReading() throws IOException {
    Random random = new Random(5);
    for (int round = 0; round < 300; round++) {
      List<Link> links =
          List.of(
              new Link("a" + name(random), amount(random), name(random), name(random)),
              new Link("b" + name(random), 0));
      List<String> route = links.stream().map(Link::id).toList();
      Source source =
          new Source(
              name(random),
              route,
              amount(random),
              amount(random),
              amount(random),
              amount(random),
              amount(random),
              random.nextInt(16));
      Network network =
          new Network(
              new Settings(
                  Shortfall.values()[random.nextInt(2)],
                  random.nextDouble(0.25, 8),
                  random.nextBoolean() ? "Gbps" : name(random)),
              links,
              List.of(source),
              List.of(new Node(name(random), random.nextGaussian(), -amount(random))));
      StringWriter written = new StringWriter();
      WeirJsonWriter.write(network, written);

      assertThat(new Imports().read(written.toString())).isEqualTo(network);
    }
  }

  private static double amount(Random random) {
    double value = Math.pow(10, random.nextDouble(-29, 29));
    return random.nextBoolean() ? value : Math.ceil(value);
  }

  private static String name(Random random) {
    int[] letters = "a \"\\/\n\0\u007f\u009b\u202e\ufeffé€😀".codePoints().toArray();
    int[] picked =
        random.ints(1 + random.nextInt(6), 0, letters.length).map(i -> letters[i]).toArray();
    return new String(picked, 0, picked.length);
  }
}
