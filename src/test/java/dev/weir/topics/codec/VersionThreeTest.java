package dev.weir.topics.codec;

import static dev.weir.topics.codec.VersionTwoTest.assertSame;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.DemandOverride;
import dev.weir.model.Ends;
import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The fields and records of version 3, against Avro's own encoder and the schemas that users are
 * given.
 */
class VersionThreeTest {
  private static byte[] avro(String name, Map<String, Object> fields) throws IOException {
    return VersionTwoTest.avro(
        new Schema.Parser().parse(Path.of("schemas", name + ".avsc").toFile()), fields);
  }

  @Test
  void aLinkHasAStateAndRiskGroups() throws IOException {
    Link link = new Link("x", 5);
    assertSame(
        EntryType.LINK,
        link.withState(LinkState.DRAINING),
        avro("Link", Map.of("capacity", 5.0, "state", "draining")),
        "{'capacity': 5, 'state': 'draining'}");
    assertSame(
        EntryType.LINK,
        link.withRiskGroups(List.of("duct", "7")),
        avro("Link", Map.of("capacity", 5.0, "riskGroups", List.of("duct", "7"))),
        "{'capacity': 5, 'riskGroups': ['duct', 7, 'duct']}");
  }

  @Test
  void endsHaveAStretchAndMayBeDisjoint() throws IOException {
    Source source = Source.between("x", "A", "B", 2);
    assertSame(
        EntryType.SOURCE,
        source.withEnds(new Ends("A", "B", 2, 1.5, true)),
        avro(
            "Source",
            Map.of("from", "A", "to", "B", "paths", 2, "maxStretch", 1.5, "disjoint", true)),
        "{'from': 'A', 'to': 'B', 'paths': 2, 'maxStretch': 1.5, 'disjoint': true}");
  }

  @Test
  void settingsHaveATargetLoadAndNoSharing() throws IOException {
    assertSame(
        EntryType.SETTINGS,
        Settings.DEFAULT.withTargetLoad(0),
        avro("Settings", Map.of("targetLoad", 0.0)),
        "{'targetLoad': 0}");
    assertSame(
        EntryType.SETTINGS,
        Settings.DEFAULT.withSharing(Sharing.NONE),
        avro("Settings", Map.of("sharing", "none")),
        "{'sharing': 'none'}");
  }

  @Test
  void groupsAndTheirTotals() throws IOException {
    assertSame(
        EntryType.SOURCE,
        Source.of("x", "a").withGroup("g"),
        avro("Source", Map.of("route", List.of("a"), "group", "g")),
        "{'route': ['a'], 'group': 'g'}");
    assertSame(EntryType.GROUP, Group.of("x"), avro("Group", Map.of()), "{}");
    assertSame(
        EntryType.GROUP,
        new Group("x", "p", 2, 3, 4),
        avro("Group", Map.of("parent", "p", "weight", 2.0, "guarantee", 3.0, "maxRate", 4.0)),
        "{'parent': 'p', 'weight': 2, 'guarantee': 3, 'maxRate': 4}");

    GroupStatus totals = new GroupStatus("x", 1.5, 2);
    assertThat(Encoding.AVRO.write(7, totals))
        .isEqualTo(avro("GroupStatus", Map.of("id", "x", "epoch", 7L, "rate", 1.5, "demand", 2.0)));
    for (Encoding encoding : Encoding.values()) {
      assertThat(Encoding.group(encoding.write(7, totals))).isEqualTo(new Stamped<>(7, totals));
    }
  }

  @Test
  void demandsAndStates() throws IOException {
    assertSame(
        EntryType.DEMAND,
        new DemandOverride("x", 20),
        avro("Demand", Map.of("demand", 20.0)),
        "{'demand': 20}");
    assertSame(
        EntryType.DEMAND,
        new DemandOverride("x", 0, 15),
        avro("Demand", Map.of("demand", 0.0, "ttl", 15.0)),
        "{'id': 'x', 'demand': 0, 'ttl': 15}");
    assertSame(
        EntryType.STATE,
        new StateOverride("x", LinkState.DOWN),
        avro("State", Map.of("state", "down")),
        "{'state': 'down', 'capacity': null}");
    assertSame(
        EntryType.STATE,
        new StateOverride("x", LinkState.UP, 4.0),
        avro("State", Map.of("state", "up", "capacity", 4.0)),
        "{'state': 'up', 'capacity': 4}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      link/x   | {'capacity': 1, 'state': 'off'}             | link "x": state must be up or draining or down
      link/x   | {'capacity': 1, 'riskGroups': 'duct'}       | riskGroups must be a list of names
      link/x   | {'capacity': 1, 'riskGroups': ['']}         | a risk group's name is empty
      source/x | {'from': 'A', 'to': 'B', 'maxStretch': 0.9} | source "x": maxStretch must be at least 1
      source/x | {'from': 'A', 'to': 'B', 'disjoint': 1}     | disjoint must be true or false
      source/x | {'route': ['a'], 'disjoint': true}          | are for routes that Weir finds
      demand/x | {}                                          | demand "x": demand is missing
      demand/x | {'demand': -1}                              | demand must not be negative
      demand/x | {'demand': 1, 'ttl': 0}                     | ttl must be above 0
      demand/x | {'demand': 1, 'route': ['a']}               | unknown field "route"
      state/x  | {'capacity': 1}                             | state "x": state is missing
      state/x  | {'state': 'DOWN'}                           | state must be up or draining or down
      state/x  | {'state': 'up', 'capacity': -1}             | capacity must not be negative
      group/x  | {'weight': 0}                               | group "x": weight must be above 0
      settings | {'targetLoad': 80}                          | targetLoad must be from 0 to 1
      """)
  void aBadValueIsRefused(String text, String json, String problem) {
    Key key = Key.parse(text);

    assertThatThrownBy(() -> key.type().decode(key.id(), json.replace('\'', '"').getBytes(UTF_8)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(problem);
  }
}
